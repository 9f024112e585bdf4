// The kernel's benchmarks in SystemC, with methods. Prints events for each second of CPU time.
//   events hold|clocks PENDING EVENTS
#include <cmath>
#include <cstdio>
#include <ctime>
#include <memory>
#include <random>
#include <systemc>
#include <vector>

using namespace sc_core;

constexpr int kDelays = 1 << 16;
static std::vector<sc_time> delays;
static unsigned drawn = 0;
static long left = 0;

// In the hold model, each event schedules one more after a random delay.
SC_MODULE(Holder) {
  SC_CTOR(Holder) { SC_METHOD(fire); }
  void fire() {
    next_trigger(delays[drawn++ & (kDelays - 1)]);
    if (--left == 0) sc_pause();
  }
};

SC_MODULE(Ticker) {
  sc_time period;
  SC_CTOR(Ticker) { SC_METHOD(fire); }
  void fire() {
    next_trigger(period);
    if (--left == 0) sc_pause();
  }
};

int sc_main(int, char* argv[]) {
  const bool hold = std::string(argv[1]) == "hold";
  const int pending = std::atoi(argv[2]);
  const long events = std::atol(argv[3]);
  std::mt19937 random(1);
  std::exponential_distribution<> gap(1e-6);
  for (int index = 0; index < kDelays; index++) delays.emplace_back(1 + std::floor(gap(random)), SC_PS);
  std::vector<std::unique_ptr<sc_module>> modules;
  for (int index = 0; index < pending; index++) {
    const std::string name = "m" + std::to_string(index);
    if (hold) {
      modules.emplace_back(new Holder(name.c_str()));
    } else {
      auto* ticker = new Ticker(name.c_str());
      ticker->period = sc_time(250 * (1 + index % 8), SC_PS);
      modules.emplace_back(ticker);
    }
  }
  left = events / 4 + pending;
  sc_start();
  left = events;
  const std::clock_t before = std::clock();
  sc_start();
  std::printf("%f\n", (events - left) / (double(std::clock() - before) / CLOCKS_PER_SEC));
  std::fflush(stdout);
  std::_Exit(0);
}
