import { BeliktoBuilder } from './element.ts';

export { BeliktoBuilder };

// A page may load two copies of the package, and the first definition stays.
if (globalThis.customElements && !customElements.get('belikto-builder')) {
  customElements.define('belikto-builder', BeliktoBuilder);
}
