import { FORMAT_ARGS } from './format-widths.js';

export const MODULE = 'program.wasm';
/** For the variables of functions. It lies first in the memory, so that an overflow traps and damages nothing. */
const STACK_BYTES = 32 * 1024 * 1024;

/** Clang cannot start other processes here, so these are the arguments that its driver would give the compiler proper. */
export function compileArgs(path: string, cppStandard: string, defines: string[]): string[] {
  const isCpp = !path.endsWith('.c');
  const folders = [
    'host/include',
    ...(isCpp ? ['usr/include/c++/v1'] : []),
    'usr/include/compat',
    'clang/include',
    'usr/include',
  ];
  return [
    ...[
      'clang',
      '-cc1',
      '-triple',
      'wasm32-unknown-emscripten',
      '-emit-obj',
      '-O1',
      '-disable-free',
      '-disable-llvm-verifier',
    ],
    ...[
      '-discard-value-names',
      '-mrelocation-model',
      'static',
      '-fgnuc-version=4.2.1',
      '-fvisibility=hidden',
      '-fwrapv',
    ],
    ...['-Wno-everything', ...FORMAT_ARGS, '-ferror-limit', '3'],
    ...folders.flatMap((folder) => ['-internal-isystem', `/${folder}`]),
    ...['ONLINE_JUDGE', '_GNU_SOURCE', ...defines].map((name) => `-D${name}`),
    ...(isCpp ? cppArgs(cppStandard) : C_ARGS),
    ...['-o', '/object.o', path],
  ];
}

/** What GCC lets pass, and old checkers rely on. */
const C_ARGS = [
  '-x',
  'c',
  '-std=gnu17',
  '-fno-builtin-index',
  ...[
    'implicit-function-declaration',
    'implicit-int',
    'int-conversion',
    'incompatible-pointer-types',
    'return-mismatch',
  ].map((name) => `-Wno-${name}`),
];

const cppArgs = (standard: string): string[] => [
  ...[
    '-x',
    'c++',
    `-std=${standard}`,
    '-fno-strict-return',
    '-Wno-register',
    '-Wno-c++11-narrowing',
    '-Wno-reserved-user-defined-literal',
  ],
  ...['RANDOM_SHUFFLE', 'BINDERS', 'UNARY_BINARY_FUNCTION', 'AUTO_PTR'].map(
    (name) => `-D_LIBCPP_ENABLE_CXX17_REMOVED_${name}`,
  ),
  // Node 20 has only the first form of WebAssembly's exceptions.
  ...['-fcxx-exceptions', '-fexceptions', '-exception-model=wasm', '-target-feature', '+exception-handling'],
  ...['-mllvm', '-wasm-enable-eh', '-mllvm', '-wasm-use-legacy-eh'],
];

export function linkArgs(objects: string[], libraries: string[]): string[] {
  const paths = [...objects, ...libraries].map((path) => `/${path}`);
  return [
    'wasm-ld',
    ...paths,
    '--stack-first',
    '-z',
    `stack-size=${STACK_BYTES}`,
    '--strip-all',
    '--threads=1',
    '-o',
    `/${MODULE}`,
  ];
}
