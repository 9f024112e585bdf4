/* Reads and writes. Those of pipes and sockets are logged, and those of files where they block. */
#include "recorder.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/uio.h>

#define FILE_BLOCKS (30 * MICROSECOND)
#define CHANNEL_BLOCKS (300 * MICROSECOND)

/* A number for the pipe, socket or event behind a descriptor, or 0 for a file. */
uint64_t channel_of(int descriptor, int *flags) {
  struct stat file;
  int error = errno;
  bool known = self && !self->busy && !fstat(descriptor, &file);
  errno = error;
  if (!known || (file.st_mode & S_IFMT && !S_ISFIFO(file.st_mode) && !S_ISSOCK(file.st_mode)))
    return 0;
  *flags = S_ISFIFO(file.st_mode) ? 0 : SOCKET;
  /* All eventfds share one inode. */
  uint64_t inode = file.st_mode & S_IFMT ? file.st_ino : (uint64_t)descriptor << 24;
  return ((inode ^ (uint64_t)file.st_dev << 36) & ((1ULL << 51) - 1)) | 1ULL << 51;
}

struct transfer {
  struct call call;
  uint64_t from, to;
  int from_flags, to_flags, source, target;
  struct record *write;
};

/* A descriptor of -1 stands for the program's memory. */
static struct transfer begin_transfer(int source, int target, size_t size) {
  struct transfer transfer = {.source = source, .target = target};
  if (source >= 0) transfer.from = channel_of(source, &transfer.from_flags);
  if (target >= 0) transfer.to = channel_of(target, &transfer.to_flags);
  struct thread *thread = transfer.to ? enter() : NULL;
  if (thread) {
    transfer.write = note(thread, WRITE, transfer.to_flags, transfer.to, size);
    wake(thread, transfer.to, 1);
    leave(thread);
  }
  transfer.call = begin_call(transfer.from, transfer.from || transfer.to);
  return transfer;
}

static ssize_t end_transfer(struct transfer *transfer, ssize_t bytes, bool consumes) {
  if (transfer->write) transfer->write->argument = MAX(bytes, 0);
  struct thread *thread = end_call(transfer->call);
  if (!thread) return bytes;
  int error = errno;
  uint64_t channel = transfer->from ? transfer->from : transfer->to;
  uint64_t blocked = time_blocked(thread, channel ? CHANNEL_BLOCKS : FILE_BLOCKS);
  /* A read that needed no disk may have waited in the kernel for a thread that had no core. */
  bool doubtful = transfer->source >= 0 && !thread->read_disk && !is_alone();
  if (blocked && channel)
    note(thread, AWOKEN, 0, channel, blocked)->since = thread->began;
  else if (blocked && doubtful)
    note(thread, BLOCKED, 0, 0, blocked);
  else if (blocked)
    note(thread, SLEEP, 0, 0, blocked);
  if (transfer->from && bytes >= 0 && consumes)
    note(thread, READ, transfer->from_flags, transfer->from, bytes);
  if (transfer->to && bytes > 0 && !transfer->to_flags)
    note(thread, WROTE, 0, transfer->to, MAX(fcntl(transfer->target, F_GETPIPE_SZ), 0));
  leave(thread);
  errno = error;
  return bytes;
}

#define TRANSFER(source, target, size, consumes, call)               \
  ({                                                                 \
    struct transfer transfer = begin_transfer(source, target, size); \
    end_transfer(&transfer, call, consumes);                         \
  })
#define READING_BY(name, consumes, parameters, arguments) \
  EXPORT ssize_t name parameters { return TRANSFER(file, -1, 0, consumes, REAL(name) arguments); }
#define WRITING_BY(name, size, parameters, arguments) \
  EXPORT ssize_t name parameters { return TRANSFER(-1, file, size, true, REAL(name) arguments); }

READING_BY(read, size > 0, (int file, void *data, size_t size), (file, data, size))
READING_BY(__read_chk, size > 0, (int file, void *data, size_t size, size_t room),
           (file, data, size, room))
READING_BY(readv, true, (int file, const struct iovec *parts, int count), (file, parts, count))
READING_BY(pread, true, (int file, void *data, size_t size, off_t at), (file, data, size, at))
READING_BY(pread64, true, (int file, void *data, size_t size, off64_t at), (file, data, size, at))
READING_BY(recv, !(flags & MSG_PEEK), (int file, void *data, size_t size, int flags),
           (file, data, size, flags))
READING_BY(recvfrom, !(flags & MSG_PEEK),
           (int file, void *data, size_t size, int flags, __SOCKADDR_ARG peer, socklen_t *length),
           (file, data, size, flags, peer, length))
READING_BY(recvmsg, !(flags & MSG_PEEK), (int file, struct msghdr *message, int flags),
           (file, message, flags))
WRITING_BY(write, size, (int file, const void *data, size_t size), (file, data, size))
WRITING_BY(writev, 0, (int file, const struct iovec *parts, int count), (file, parts, count))
WRITING_BY(vmsplice, 0, (int file, const struct iovec *parts, size_t count, unsigned flags),
           (file, parts, count, flags))
WRITING_BY(pwrite, 0, (int file, const void *data, size_t size, off_t at), (file, data, size, at))
WRITING_BY(pwrite64, 0, (int file, const void *data, size_t size, off64_t at),
           (file, data, size, at))
WRITING_BY(send, size, (int file, const void *data, size_t size, int flags),
           (file, data, size, flags))
WRITING_BY(sendto, size,
           (int file, const void *data, size_t size, int flags, __CONST_SOCKADDR_ARG peer,
            socklen_t length),
           (file, data, size, flags, peer, length))
WRITING_BY(sendmsg, 0, (int file, const struct msghdr *message, int flags), (file, message, flags))
WRITING_BY(sendfile, 0, (int file, int source, off_t *at, size_t size), (file, source, at, size))
WRITING_BY(sendfile64, 0, (int file, int source, off64_t *at, size_t size),
           (file, source, at, size))

EXPORT ssize_t splice(int source, off64_t *from, int target, off64_t *to, size_t size,
                      unsigned flags) {
  return TRANSFER(source, target, 0, true, REAL(splice)(source, from, target, to, size, flags));
}

EXPORT int fsync(int file) { return TRANSFER(-1, -1, 0, false, REAL(fsync)(file)); }
EXPORT int fdatasync(int file) { return TRANSFER(-1, -1, 0, false, REAL(fdatasync)(file)); }

static void before_close(int file) {
  uint64_t channel = channel_of(file, &(int){0});
  if (channel && (fcntl(file, F_GETFL) & O_ACCMODE) != O_RDONLY) note_now(CLOSE, 0, channel, 0);
}

EXPORT int close(int file) {
  before_close(file);
  return REAL(close)(file);
}

EXPORT int socketpair(int domain, int type, int protocol, int ends[2]) {
  int result = REAL(socketpair)(domain, type, protocol, ends), flags;
  if (!result) note_now(PAIR, 0, channel_of(ends[0], &flags), channel_of(ends[1], &flags));
  return result;
}

/*
 * stdio reads and writes by calls inside glibc, which preloading does not replace. It makes them
 * through tables of functions, though, so those entries are replaced.
 */
#define TABLE_ENTRIES 21

static ssize_t (*stdio_read)(FILE *, void *, ssize_t);
static ssize_t (*stdio_write)(FILE *, const void *, ssize_t);
static int (*stdio_close)(FILE *);

static ssize_t read_stream(FILE *stream, void *data, ssize_t size) {
  return TRANSFER(stream->_fileno, -1, 0, true, stdio_read(stream, data, size));
}

static ssize_t write_stream(FILE *stream, const void *data, ssize_t size) {
  return TRANSFER(-1, stream->_fileno, size, true, stdio_write(stream, data, size));
}

static int close_stream(FILE *stream) {
  before_close(stream->_fileno);
  return stdio_close(stream);
}

static void follow_table(void **table) {
  uintptr_t page = getpagesize();
  for (void **entry = table; table && entry < table + TABLE_ENTRIES; entry++) {
    void *own = *entry == stdio_read    ? (void *)read_stream
                : *entry == stdio_write ? (void *)write_stream
                : *entry == stdio_close ? (void *)close_stream
                                        : NULL;
    if (*entry && own && !mprotect((void *)((uintptr_t)entry & -page), 1, PROT_READ | PROT_WRITE))
      *entry = own;
  }
}

void follow_stdio(void) {
  stdio_read = dlsym(RTLD_NEXT, "_IO_file_read");
  stdio_write = dlsym(RTLD_NEXT, "_IO_file_write");
  stdio_close = dlsym(RTLD_NEXT, "_IO_file_close");
  follow_table(dlsym(RTLD_NEXT, "_IO_file_jumps"));
  follow_table(dlsym(RTLD_NEXT, "_IO_wfile_jumps"));
}

/* The table of popen's streams has no public name. A stream's table follows the stream. */
void follow_stream(FILE *stream) { follow_table(*(void ***)(stream + 1)); }
