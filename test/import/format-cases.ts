const cases = {
  email: [
    ["o'neil@example.com", 'a@xn--bcher-kva.xn--p1ai', 'a+b=c@example.co.uk'],
    ['a', 'a@', 'a b@example.com', 'a@example..com'],
  ],
  uuid: [
    ['11111111-1111-1111-1111-111111111111', '2EB8AA08-AA98-F1EA-04AA-73B441D16380'],
    ['11111111111111111111111111111111', '1111111g-1111-1111-1111-111111111111'],
  ],
  uri: [
    [
      'https://a:b@example.com:80/c%20d?e=/#f',
      'urn:a:b',
      'http://[::1]/',
      'http://999.9.9.9/',
      'file:///a',
    ],
    [
      'https://example.com/a b',
      '/a',
      ' https://example.com',
      'http://a/%z',
      'http://[1]/',
      'http://a:b/',
      'a:#b#c',
    ],
  ],
  ipv4: [['192.0.2.1'], ['192.0.2.01', '192.0.2.256', '192.0.2']],
  ipv6: [
    ['1::d6:192.0.2.1', '::', '1:2:3:4:5:6:192.0.2.1', '::FFFF:192.0.2.1'],
    ['fe80::a%eth1', '1::2::3', '192.0.2.1', '1:2:3:4:5:6:7:8::'],
  ],
};

/** For each format: a schema, ordinary values that have the format, and some that do not. */
export const formatCases = Object.fromEntries(
  Object.entries(cases).map(([format, values]) => [
    format,
    [{ type: 'string', format }, ...values],
  ]),
);
