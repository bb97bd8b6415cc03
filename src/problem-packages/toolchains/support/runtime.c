// What Emscripten's libraries expect of JavaScript, written on WASI, so that a checker is a plain WASI command.
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <wasi/api.h>

#define WEAK __attribute__((weak))
#define ROOT 3
#define PAGE_BYTES 65536

void __wasm_call_ctors(void);
void __funcs_on_exit(void);
void __stdio_exit(void);
// Clang names main by its parameters.
WEAK int __main_argc_argv(int, char **);
WEAK int __main_void(void);
WEAK int main(int, char **, char **);

void _start(void) {
  size_t count, bytes;
  __wasi_args_sizes_get(&count, &bytes);
  char **args = calloc(count + 1, sizeof *args);
  __wasi_args_get((uint8_t **)args, malloc(bytes));
  // DMOJ's interactors need not flush. A pipe is the one stream that cannot seek.
  __wasi_filesize_t position;
  setvbuf(stdout, NULL, __wasi_fd_seek(1, 0, __WASI_WHENCE_CUR, &position) ? _IONBF : _IOFBF, 0);
  __wasm_call_ctors();
  if (__main_argc_argv) exit(__main_argc_argv(count, args));
  exit(__main_void ? __main_void() : main(count, args, args + count));
}

void exit(int status) {
  __funcs_on_exit();
  __stdio_exit();
  _Exit(status);
}

int __syscall_openat(int folder, intptr_t path, int flags, ...) {
  __wasi_oflags_t how = (flags & O_CREAT ? __WASI_OFLAGS_CREAT : 0) | (flags & O_TRUNC ? __WASI_OFLAGS_TRUNC : 0) |
                        (flags & O_EXCL ? __WASI_OFLAGS_EXCL : 0);
  __wasi_rights_t rights = __WASI_RIGHTS_FD_READ | ((flags & O_ACCMODE) == O_RDONLY ? 0 : __WASI_RIGHTS_FD_WRITE);
  __wasi_fdflags_t appends = flags & O_APPEND ? __WASI_FDFLAGS_APPEND : 0;
  __wasi_fd_t opened;
  int error = __wasi_path_open(ROOT, 0, (char *)path, strlen((char *)path), how, rights, 0, appends, &opened);
  return error ? -error : (int)opened;
}

static int describe(int error, const __wasi_filestat_t *found, intptr_t result) {
  if (error) return -error;
  int type = found->filetype == __WASI_FILETYPE_DIRECTORY      ? S_IFDIR
             : found->filetype == __WASI_FILETYPE_REGULAR_FILE ? S_IFREG
                                                               : S_IFIFO;
  *(struct stat *)result = (struct stat){.st_mode = type | 0755, .st_size = found->size, .st_ino = found->ino};
  return 0;
}

int __syscall_stat64(intptr_t path, intptr_t result) {
  __wasi_filestat_t found;
  return describe(__wasi_path_filestat_get(ROOT, 0, (char *)path, strlen((char *)path), &found), &found, result);
}

int __syscall_fstat64(int file, intptr_t result) {
  __wasi_filestat_t found;
  return describe(__wasi_fd_filestat_get(file, &found), &found, result);
}

int __syscall_lstat64(intptr_t path, intptr_t result) { return __syscall_stat64(path, result); }
int __syscall_newfstatat(int folder, intptr_t path, intptr_t result, int flags) { return __syscall_stat64(path, result); }
int __syscall_faccessat(int folder, intptr_t path, int mode, int flags) { return __syscall_stat64(path, (intptr_t) & (struct stat){0}); }
// Only freopen calls this, and closes the old descriptor next.
int __syscall_dup3(int from, int to, int flags) { return __wasi_fd_renumber(from, to) ? -EBADF : to; }
int __syscall_fcntl64(int file, int command, ...) { return 0; }
int __syscall_ioctl(int file, int request, ...) { return -ENOTTY; }
int __syscall_unlinkat(int folder, intptr_t path, int flags) { return -EACCES; }
int __syscall_mkdirat(int folder, intptr_t path, int mode) { return -__wasi_path_create_directory(ROOT, (char *)path, strlen((char *)path)); }
int __syscall_rmdir(intptr_t path) { return -EACCES; }
int __syscall_getcwd(intptr_t buffer, size_t size) { return strcpy((char *)buffer, "/") ? 2 : 0; }
int _emscripten_system(const char *command) { return command ? -ENOSYS : 0; }

int _mmap_js(size_t length, int how, int flags, int file, off_t offset, int *is_allocated, void **address) {
  __wasi_size_t read;
  *address = calloc(length + 1, 1);
  *is_allocated = 1;
  return -__wasi_fd_pread(file, &(__wasi_iovec_t){*address, length}, 1, offset, &read);
}

int _munmap_js(intptr_t address, size_t length, int how, int flags, int file, off_t offset) { return 0; }
int _setitimer_js(int which, double milliseconds) { return 0; }

size_t emscripten_get_heap_max(void) { return SIZE_MAX / 2; }

int emscripten_resize_heap(size_t bytes) {
  size_t pages = bytes / PAGE_BYTES + 1 - __builtin_wasm_memory_size(0);
  // Each growth is a call to the host, so there are few.
  return __builtin_wasm_memory_grow(0, pages < 16 ? 16 : pages) != (size_t)-1;
}

_Noreturn void _abort_js(void) { __builtin_trap(); }
void __call_sighandler(void (*handler)(int), int signal) { handler(signal); }
void _emscripten_runtime_keepalive_clear(void) {}

_Noreturn void __assert_fail(const char *condition, const char *file, int line, const char *function) {
  fprintf(stderr, "%s:%d: Assertion `%s' failed.\n", file, line, condition);
  __builtin_trap();
}

double emscripten_get_now(void) {
  __wasi_timestamp_t nanoseconds;
  __wasi_clock_time_get(__WASI_CLOCKID_MONOTONIC, 0, &nanoseconds);
  return nanoseconds / 1e6;
}

double emscripten_date_now(void) { return emscripten_get_now(); }

void _tzset_js(long *zone, int *daylight, char *name, char *summer_name) {
  *zone = *daylight = 0;
  strcpy(name, "UTC");
  strcpy(summer_name, "UTC");
}

// The additive generator that Linux has behind rand and random, so that a seeded interactor asks the same questions.
static uint32_t lagged[31];
static int oldest = -1;

WEAK long random(void);

WEAK void srandom(unsigned seed) {
  int64_t word = seed ? (int32_t)seed : 1;
  for (int at = 0; at < 31; at++) {
    lagged[at] = word;
    word = (16807 * word % 2147483647 + 2147483647) % 2147483647;
  }
  oldest = 0;
  for (int at = 0; at < 310; at++) random();
}

WEAK long random(void) {
  if (oldest < 0) srandom(1);
  uint32_t sum = lagged[(oldest + 3) % 31] += lagged[oldest];
  oldest = (oldest + 1) % 31;
  return sum >> 1;
}

WEAK void srand(unsigned seed) { srandom(seed); }
WEAK int rand(void) { return random(); }
