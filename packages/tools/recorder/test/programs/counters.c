// A mock of the hardware counters: in each nanosecond, 2 instructions and 0.001 misses in the last cache.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <time.h>

#define MARK 4242

static long real(long number, long a, long b, long c, long d, long e, long f) {
  long (*next)(long, ...) = dlsym(RTLD_NEXT, "syscall");
  return next(number, a, b, c, d, e, f);
}

static int is_counter(int file) {
  struct stat status;
  return !fstat(file, &status) && status.st_size == MARK && status.st_nlink == 0;
}

long syscall(long number, long a, long b, long c, long d, long e, long f) {
  if (number == SYS_perf_event_open) {
    long file = real(SYS_memfd_create, (long)"counter", 0, 0, 0, 0, 0);
    return real(SYS_ftruncate, file, MARK, 0, 0, 0, 0) ? -1 : file;
  }
  if (number != SYS_read || !is_counter(a)) return real(number, a, b, c, d, e, f);
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  uint64_t time = now.tv_sec * 1000000000ULL + now.tv_nsec;
  // The counters ran for half of the time, so they show half of the counts.
  uint64_t reading[] = {4, 2 * time, time, time, time / 2000, time / 4000, time / 200};
  memcpy((void *)b, reading, sizeof reading);
  return sizeof reading;
}

long read(int file, void *data, size_t size) {
  return syscall(SYS_read, file, (long)data, size, 0, 0, 0);
}

int ioctl(int file, unsigned long request, uint64_t *id) {
  if (!is_counter(file)) return real(SYS_ioctl, file, request, (long)id, 0, 0, 0);
  *id = MARK;
  return 0;
}
