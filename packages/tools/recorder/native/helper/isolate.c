/*
 * Gives this process and its children their own view of the files, so that the counted run leaves
 * no trace. Some folders get a layer in memory that takes the changes, and the rest is read-only.
 */
#include "helper.h"

#include <sched.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/syscall.h>

/* Older headers lack these. */
#ifndef SYS_mount_setattr
#define SYS_mount_setattr 442
#endif
#define RECURSIVE 0x8000
#define READ_ONLY 1

static bool write_text(const char *path, const char *text) {
  int file = open(path, O_WRONLY);
  bool written = file >= 0 && write(file, text, strlen(text)) > 0;
  close(file);
  return written;
}

static bool enter_namespace(void) {
  char user[64], group[64];
  snprintf(user, sizeof user, "%d %d 1", geteuid(), geteuid());
  snprintf(group, sizeof group, "%d %d 1", getegid(), getegid());
  return !unshare(CLONE_NEWNS) ||
         (!unshare(CLONE_NEWUSER | CLONE_NEWNS) && write_text("/proc/self/setgroups", "deny") &&
          write_text("/proc/self/uid_map", user) && write_text("/proc/self/gid_map", group));
}

static bool set_read_only(const char *path, bool on, int flags) {
  uint64_t attributes[4] = {on ? READ_ONLY : 0, on ? 0 : READ_ONLY};
  return !syscall(SYS_mount_setattr, AT_FDCWD, path, flags, attributes, sizeof attributes);
}

/* The current folder holds the layers. The path goes by its descriptor, since it may hold commas.
 */
static void add_layer(const char *path, int index) {
  char upper[32], work[32], options[160];
  struct stat folder;
  int lower = open(path, O_PATH | O_DIRECTORY);
  snprintf(upper, sizeof upper, "upper%d", index);
  snprintf(work, sizeof work, "work%d", index);
  if (lower < 0 || fstat(lower, &folder) || mkdir(upper, 0700) || mkdir(work, 0700)) return;
  chmod(upper, (folder.st_mode & 07777) | 0700);
  int length = snprintf(options, sizeof options, "lowerdir=/proc/self/fd/%d,upperdir=%s,workdir=%s",
                        lower, upper, work);
  if (geteuid() != 0) snprintf(options + length, sizeof options - length, ",userxattr");
  mount("overlay", path, "overlay", 0, options);
  close(lower);
}

/* Only `folder`, which takes the counts, stays what it is. */
bool isolate(const char *folder, char **writable, int count) {
  char *current = getcwd(NULL, 0), kept[64];
  if (!current || !enter_namespace() || mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL))
    return false;
  snprintf(kept, sizeof kept, "/proc/self/fd/%d", open(folder, O_PATH | O_CLOEXEC));
  bool was_writable = !access(current, W_OK);
  if (chdir(folder) || mkdir("layers", 0700) || !set_read_only("/", true, RECURSIVE) ||
      mount("tmpfs", "layers", "tmpfs", 0, NULL) || chdir("layers"))
    return false;
  for (int index = 0; index < count; index++) add_layer(writable[index], index);
  return !mount(kept, folder, NULL, MS_BIND, NULL) && set_read_only(folder, false, 0) &&
         !chdir(current) && (!was_writable || !access(current, W_OK));
}
