/* Gives the counted run and the timed run the same standard input. */
#include "helper.h"

#include <poll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>

#define PAGE 4096

static bool copy(int source, int target, size_t most) {
  static char data[1 << 16];
  ssize_t size = read(source, data, most < sizeof data ? most : sizeof data);
  return size > 0 && write(target, data, size) == size;
}

/* Waits for input, or gives false when the program has closed its end. */
static bool await_input(int target) {
  struct pollfd files[] = {{0, POLLIN}, {target, 0}};
  return poll(files, 2, -1) > 0 && !files[1].revents;
}

/* Shows the program a page at a time, and takes from the real input only what it has read. */
static void lend(int spool, int target) {
  char page[PAGE];
  fcntl(target, F_SETPIPE_SZ, PAGE);
  while (await_input(target)) {
    ssize_t size = tee(0, target, PAGE, 0);
    if (size < 0 && (size = recv(0, page, PAGE, MSG_PEEK)) > 0) size = write(target, page, size);
    int unread = 1;
    if (size > 0) poll(&(struct pollfd){target, POLLOUT}, 1, -1), ioctl(target, FIONREAD, &unread);
    if (unread || !copy(0, spool, size)) return;
  }
}

static void replay(int spool, int target) {
  while (copy(spool, target, SIZE_MAX)) continue;
  while (await_input(target) && copy(0, target, SIZE_MAX)) continue;
}

/* Returns a pipe that a detached process fills. That process ends when the pipe closes. */
static int pipe_from(void (*fill)(int, int), int spool) {
  int ends[2];
  if (spool < 0 || pipe2(ends, O_CLOEXEC)) return -1;
  pid_t middle = fork();
  if (middle == 0) {
    for (int file = 1; file <= 3; file++) close(file);
    close(ends[0]);
    if (fork() == 0) fill(spool, ends[1]);
    _exit(0);
  }
  close(ends[1]);
  return middle > 0 && waitpid(middle, NULL, 0) > 0 ? ends[0] : -1;
}

int lend_input(int spool) {
  struct stat input = {0};
  fstat(0, &input);
  if (S_ISFIFO(input.st_mode) || S_ISSOCK(input.st_mode)) return pipe_from(lend, spool);
  int file = open(isatty(0) ? "/dev/null" : "/proc/self/fd/0", O_RDONLY | O_CLOEXEC);
  if (S_ISREG(input.st_mode)) lseek(file, lseek(0, 0, SEEK_CUR), SEEK_SET);
  return file;
}

int replay_input(int spool) {
  struct stat kept;
  return !fstat(spool, &kept) && kept.st_size > 0 ? pipe_from(replay, spool) : 0;
}
