import type { BeliktoBuilder } from './index.ts';

// The build appends all below to the entry's types. In its source, JSR would refuse it.
declare global {
  interface HTMLElementTagNameMap {
    'belikto-builder': BeliktoBuilder;
  }
}

declare module 'react' {
  // These merge with React's own. They are named here for the projects that lack React.
  interface HTMLAttributes<T> {}
  interface RefAttributes<T> {}

  namespace JSX {
    interface IntrinsicElements {
      'belikto-builder': HTMLAttributes<BeliktoBuilder> &
        RefAttributes<BeliktoBuilder> &
        Partial<Pick<BeliktoBuilder, 'document' | 'published' | 'dictionary' | 'kinds'>>;
    }
  }
}
