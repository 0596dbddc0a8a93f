// What each dialect's tags look like. A hole such as %list usually gets what its name says, and at times any other
// value, tag or reference. documents.ts fills them.

export interface Grammar {
  readonly forms: readonly string[];
  /** A reference to the root list's element at this index. */
  readonly reference?: (index: number) => string;
  /** Options under which it reads otherwise. */
  readonly variants?: readonly object[];
}

const each = (names: string, form: (name: string) => string): string[] => names.split(' ').map(form);

const PLAIN: Grammar = { forms: ['%list', '%object', '%scalar', '{"a":%value}', '%time'] };

const TAGGED: Grammar = {
  reference: (index) => `{"$ref":"/${index}"}`,
  forms: [
    ...each('set set int8Array float64Array bigInt64Array complex', (tag) => `{"$${tag}":%list}`),
    ...each('bigint decimal number :Decimal', (tag) => `{"$${tag}":%digits}`),
    ...each('date instant zonedDateTime plainDate plainTime duration', (tag) => `{"$${tag}":%time}`),
    ...each('uint8Array buffer arrayBuffer dataView', (tag) => `{"$${tag}":%base64}`),
    ...each('nullPrototype duration :Link :Link@2 :Copy', (tag) => `{"$${tag}":%object}`),
    ...each('boxed undefined :Box', (tag) => `{"$${tag}":%value}`),
    '{"$map":%pairs}',
    '{"$regexp":"/%text/u"}',
    '{"$url":"https://%text/%text"}',
    '{"$ref":"/⟪%count×0/⟫0"}',
    '{"$sparse":{"length":%length,"elements":{}}}',
    '{"$sparse":{"length":%length,"elements":%indexed}}',
    '{"$error":{"class":"AggregateError","message":%string,"cause":%value,"errors":%list,"fields":%object}}',
    '{"$ndarray":{"dtype":%dtype,"shape":%shape,"data":%list}}',
    '{"$ndarray":{"dtype":%dtype,"shape":%shape,"order":"F","base64":%base64}}',
    '{"$ndarray":{"dtype":%dtype,"shape":[%large],"data":%list}}',
    '{"$frame":{"columns":%list,"index":%list}}',
    '{"$frame":{"columns":[⟨%count×{"name":"c§","dtype":"object","values":%value}⟩],"index":[]}}',
    '{"$frame":{"columns":[{"name":%value,"dtype":"category","values":{"$ndarray":{"dtype":"object","shape":[1],"data":[0]}},"categories":%list}],"index":[]}}',
  ],
};

const call = (type: string, args: string, rest = ''): string =>
  `{"py/reduce":[{"py/type":"${type}"},{"py/tuple":[${args}]}${rest}]}`;
const numpyDtype = (state: string): string =>
  call('numpy.dtype', '%dtype,false,true', `,{"py/tuple":[3,"<",${state}]}`);

const JSONPICKLE: Grammar = {
  reference: (index) => `{"py/id":${index + 1}}`,
  variants: [{ keys: false }, { version: 5 }],
  forms: [
    ...each('tuple set', (tag) => `{"py/${tag}":%list}`),
    ...each('b64 b85', (tag) => `{"py/${tag}":%base64}`),
    '{"py/id":%length}',
    '{⟨%count×"json://§":%value⟩}',
    '{"json://⟪%count×[⟫⟪%count×]⟫":%value}',
    ...each('Link Copy Box', (name) => `{"py/object":"${name}","py/state":%object}`),
    '{"py/object":"Link","next":%value}',
    '{"py/object":"Box","py/newargs":{"py/tuple":%list},"py/seq":%list}',
    '{"py/object":"builtins.complex","py/newargs":%list}',
    '{"py/object":"uuid.UUID","hex":%string}',
    '{"py/object":"array.array","typecode":"d","values":%list}',
    '{"py/object":"datetime.datetime","__reduce__":[{"py/type":"datetime.datetime"},["B+UDBAUGBwAACA==",%value]]}',
    '{"py/object":"collections.defaultdict","a":%value,"default_factory":{"py/type":"builtins.list"}}',
    '{"py/object":"collections.defaultdict","default_factory":{"py/object":"jsonpickle.handlers.CloneFactory","exemplar":%value}}',
    '{"py/bytea":%value}',
    '{"py/object":"a.Row","py/newargs":{"py/tuple":%list},"py/seq":%list}',
    '{"py/object":"argparse.Namespace","a":%value}',
    '{"py/object":"re.Pattern","pattern":%string}',
    call('ipaddress.IPv6Address', '%length'),
    call('dateutil.tz.tz.tzfile', 'null,%string', ',%object'),
    call('collections.deque', '{"py/tuple":%list},%length', ',null,{"py/tuple":%list}'),
    call('builtins.slice', '%value,%value,%value'),
    call('builtins.KeyError', '%string,%list', ',%object'),
    call('types.SimpleNamespace', '', ',%object'),
    '{"py/object":"numpy.ndarray","dtype":%dtype,"values":%list}',
    '{"py/object":"numpy.ndarray","dtype":%dtype,"shape":%shape,"values":%list}',
    '{"py/object":"numpy.ndarray","dtype":%dtype,"shape":%shape,"values":%base64}',
    '{"py/object":"numpy.ndarray","dtype":"object","shape":%shape,"values":"«zlib of lists»"}',
    '{"py/object":"numpy.ndarray","base":%value,"offset":%length,"strides":%shape,"shape":%shape,"dtype":%dtype}',
    '{"py/object":"numpy.ndarray","base":{"py/object":"numpy.ndarray","dtype":"object","values":[0]},"strides":[0],"shape":[%length],"dtype":"object"}',
    '{"py/object":"numpy.str_","dtype":%dtype,"value":%value}',
    '{"py/object":"numpy.dtype","dtype":%dtype}',
    ...each('builtins.frozenset collections.deque builtins.bytearray Box', (type) => call(type, '%list')),
    ...each('collections.OrderedDict collections.Counter', (type) => call(type, '%object')),
    ...each('builtins.range fractions.Fraction datetime.timedelta', (type) =>
      call(type, type.endsWith('range') ? '0,%length,1' : '%length,%length'),
    ),
    ...each('decimal.Decimal fractions.Fraction', (type) => call(type, '%digits')),
    ...each('pathlib.PosixPath zoneinfo.ZoneInfo datetime.timezone', (type) => call(type, '⟨%count×%string⟩')),
    ...each('collections.OrderedDict collections.defaultdict', (type) =>
      call(type, '', ',null,null,{"py/tuple":%pairs}'),
    ),
    numpyDtype('null,%list,%object,%length,1,16'),
    `{"py/reduce":[{"py/function":"numpy._core.multiarray._reconstruct"},{"py/tuple":[{"py/type":"numpy.ndarray"},{"py/tuple":[0]},{"py/b64":"Yg=="}]},{"py/tuple":[1,{"py/tuple":%shape},${numpyDtype('null,null,null,-1,-1,63')},false,%list]}]}`,
  ],
};

const LISTED_ARRAY = '{"__ndarray__":%list,"dtype":%dtype,"shape":%shape}';
const PACKED_ARRAY = '{"__ndarray__":%base64,"dtype":%dtype,"shape":%shape,"order":"big"}';

/** Arrays whose shape agrees with their payload, so that reading goes on to the end. */
const FULL_LIST = '{"__ndarray__":[⟨%large×%scalar⟩],"dtype":%dtype,"shape":[%large]}';
const fullBytes = (key: string): string => `{"${key}":"⟪%large×AAAA⟫","dtype":"uint8","shape":[%large,3,⟨%count×1⟩]}`;
const noBytes = (key: string): string => `{"${key}":"","dtype":%dtype,"shape":[%length,0]}`;

const JSON_TRICKS: Grammar = {
  forms: [
    ...each('set complex', (tag) => `{"__${tag}__":%list}`),
    ...each('pathlib bytes_utf8', (tag) => `{"__${tag}__":%string}`),
    '{"__decimal__":%digits}',
    '{"__bytes_b64__":%base64}',
    '{"__fraction__":true,"numerator":%length,"denominator":%length}',
    '{"__slice__":true,"start":%value,"stop":%value,"step":%value}',
    '{"__timedelta__":null,"days":%length,"microseconds":%length}',
    '{"__datetime__":null,"year":2021,"month":3,"day":%length,"tzinfo":%string}',
    '{"__enum__":{"__enum_instance_type__":[%string,%string],"name":%string}}',
    '{"__instance_type__":[null,"Link"],"attributes":%object,"slots":%object}',
    LISTED_ARRAY,
    FULL_LIST,
    '{"__ndarray__":"b64.gz:«gzip»","dtype":"uint8","shape":[512,1024],"Corder":false}',
    '{"__ndarray__":"b64.gz:«gzip»","dtype":%dtype,"shape":%shape,"Corder":false}',
    '{"__pandas_series__":{"name":%string,"type":%dtype},"index":%list,"data":%list}',
    '{"__pandas_dataframe__":{"column_order":[⟨%count×"a"⟩],"types":[⟨%count×%dtype⟩]},"index":%list,"a":%list}',
    '{"__pandas_dataframe__":{"column_order":[⟨2000×"a"⟩],"types":[⟨2000×"object"⟩]},"index":[⟨5000×§⟩],"a":[⟨5000×0⟩]}',
  ],
};

const table = (field: string, rows: string): string =>
  `{"schema":{"fields":[⟨%count×{"name":"k§",${field}}⟩],"primaryKey":[]},"data":[⟨%count×${rows}⟩]}`;

const PANDAS: Grammar = {
  variants: [{ orient: 'index' }, { orient: 'columns' }, { typ: 'series' }, { convertDates: false }],
  forms: [
    '[⟨%count×{"k§":%value}⟩]',
    '[⟨%count×{"date":%time,"k§_at":%length}⟩]',
    '{⟨%count×"§":{"k§":%value}⟩}',
    '{⟨%count×"%text§":%list⟩}',
    '{"columns":%list,"index":%list,"data":%pairs}',
    '{"name":%value,"index":%pairs,"data":%list}',
    table('"type":"number"', '{}'),
    table('"type":"datetime","tz":%string,"freq":%string', '{"k0":%time}'),
    table('"type":"duration","extDtype":%dtype', '{"k0":%time}'),
    table('"type":"any","constraints":{"enum":%list}', '{"k0":%scalar}'),
  ],
};

const BOKEH: Grammar = {
  reference: (index) => `{"id":"${index}"}`,
  variants: [{ gzip: false }],
  forms: [
    ...each('set array', (type) => `{"type":"${type}","entries":%list}`),
    '{"type":"map","entries":%pairs}',
    '{"type":"bytes","data":%base64}',
    '{"type":"model","name":%string,"properties":%list}',
    '{"type":"event","name":%string,"values":%value}',
    '{"type":"date","iso":%time}',
    '{"type":"value","value":%value}',
    '{"type":"slice","start":%value,"stop":%value,"step":%value}',
    '{"type":"object","name":%string,"id":"§","attributes":%object}',
    '{"type":"object","name":"Link","attributes":%object}',
    '{"type":"typed_array","array":{"type":"bytes","data":%base64},"order":"big","dtype":%dtype}',
    '{"type":"ndarray","array":{"type":"bytes","data":%base64},"shape":%shape,"dtype":%dtype,"order":"little"}',
    '{"type":"ndarray","array":[⟨%large×%scalar⟩],"shape":[%large],"dtype":%dtype,"order":"little"}',
    '{"type":"ndarray","array":%list,"shape":%shape,"dtype":%dtype,"order":"little"}',
  ],
};

const MATHJS: Grammar = {
  forms: [
    ...each('bigint BigNumber number', (name) => `{"mathjs":"${name}","value":%digits}`),
    '{"mathjs":"Fraction","n":%digits,"d":%digits}',
    '{"mathjs":"Complex","re":%value,"im":%value}',
    '{"mathjs":"DenseMatrix","data":%list,"size":%shape}',
    '{"mathjs":"DenseMatrix","data":[⟨%large×%value⟩],"size":[%large]}',
    '{"mathjs":"SparseMatrix","values":%list,"index":%list,"ptr":%list,"size":%shape}',
  ],
};

const literal = (payload: string) => (type: string) => `{"@type":"xsd:${type}","@value":${payload}}`;

const JSON_LD: Grammar = {
  variants: [{ '@context': { a: 'urn:a' } }],
  forms: [
    ...each('integer long decimal double hexBinary', literal('%digits')),
    ...each('integer decimal', literal('%length')),
    ...each('dateTime dateTimeStamp date time gYearMonth duration dayTimeDuration', literal('%time')),
    ...each('anyURI boolean', literal('%string')),
    literal('%base64')('base64Binary'),
    '{"@context":%object,"@graph":%list}',
    '{"@type":["Link"],"next":%value}',
    '{"@type":"Box","http://www.w3.org/1999/02/22-rdf-syntax-ns#value":%value}',
  ],
};

export const GRAMMARS: Readonly<Record<string, Grammar>> = {
  json: PLAIN,
  python: PLAIN,
  simplejson: PLAIN,
  django: PLAIN,
  astropy: PLAIN,
  pydantic: { ...PLAIN, variants: [{ temporal: 'seconds', assumeUtc: true }, { bytes: 'hex' }] },
  jsonstar: { ...PLAIN, forms: [...PLAIN.forms, '{"at":%time}'] },
  tagged: TAGGED,
  transformer: TAGGED,
  jsonpickle: JSONPICKLE,
  'json-tricks': JSON_TRICKS,
  jsonweb: {
    forms: [
      '{"__type__":"Link","next":%value}',
      '{"__type__":"Copy","__undefined__":%list}',
      '{"__type__":%string,⟨%count×"k§":%value⟩}',
    ],
  },
  numpy: {
    forms: [
      LISTED_ARRAY,
      FULL_LIST,
      PACKED_ARRAY,
      fullBytes('__ndarray__'),
      noBytes('__ndarray__'),
      '{"b64npz":%base64}',
    ],
  },
  'json-numpy': {
    forms: [fullBytes('__numpy__'), noBytes('__numpy__'), '{"__numpy__":%base64,"dtype":%dtype,"shape":%shape}'],
  },
  bokeh2: {
    forms: [
      PACKED_ARRAY,
      fullBytes('__ndarray__'),
      '{"__buffer__":%string,"dtype":%dtype,"shape":%shape,"order":"little"}',
    ],
  },
  bokeh: BOKEH,
  plotly: {
    forms: [
      '{"dtype":"u1","bdata":%base64}',
      '{"dtype":"i1","bdata":"⟪%large×AAAA⟫","shape":"%large, 3"}',
      '{"dtype":%dtype,"bdata":%base64,"shape":%length}',
      '{"dtype":"i1","bdata":%base64,"shape":"⟨%count×%length⟩"}',
    ],
  },
  pandas: PANDAS,
  mathjs: MATHJS,
  'json-ld': JSON_LD,
  mongodb: {
    variants: [{ mode: 'canonical' }],
    forms: [
      ...each('numberInt numberLong numberDouble numberDecimal oid uuid symbol code', (tag) => `{"$${tag}":%digits}`),
      ...each('%time %length {"$numberLong":%digits}', (payload) => `{"$date":${payload}}`),
      '{"$binary":{"base64":%base64,"subType":"04"}}',
      '{"$binary":%base64,"$type":%string}',
      '{"$timestamp":{"t":%length,"i":%length}}',
      '{"$regularExpression":{"pattern":%string,"options":%string}}',
      '{"$regex":%string,"$options":%string}',
      '{"$code":%string,"$scope":%object}',
      '{"$ref":%string,"$id":%value}',
      '{"$dbPointer":{"$ref":%string,"$id":%value}}',
    ],
  },
};
