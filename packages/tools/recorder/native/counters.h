/* One thread's hardware counters, as the preloaded library and the helper both open them. */
#include <linux/perf_event.h>
#include <stdbool.h>
#include <stdint.h>

/* Instructions, misses in the last cache, mispredicted branches and misses in the L1. */
#define COUNTERS 4

struct counters {
  int descriptors[COUNTERS]; /* The first leads the group. -1 where the machine lacks one. */
  uint64_t id;
  bool open;
};

static inline struct perf_event_attr counter_attributes(int index) {
  static const uint64_t configs[COUNTERS] = {
      PERF_COUNT_HW_INSTRUCTIONS, PERF_COUNT_HW_CACHE_MISSES, PERF_COUNT_HW_BRANCH_MISSES,
      PERF_COUNT_HW_CACHE_L1D | PERF_COUNT_HW_CACHE_OP_READ << 8 |
          PERF_COUNT_HW_CACHE_RESULT_MISS << 16};
  return (struct perf_event_attr){.size = sizeof(struct perf_event_attr),
                                  .type = index == 3 ? PERF_TYPE_HW_CACHE : PERF_TYPE_HARDWARE,
                                  .config = configs[index],
                                  .exclude_kernel = 1,
                                  .exclude_hv = 1,
                                  .read_format = PERF_FORMAT_GROUP |
                                                 PERF_FORMAT_TOTAL_TIME_ENABLED |
                                                 PERF_FORMAT_TOTAL_TIME_RUNNING};
}

/* What a read of the group gives. */
struct counter_reading {
  uint64_t count, enabled, running, values[COUNTERS];
};
