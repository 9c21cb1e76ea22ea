// All calls into FFTW: its planner, which one thread may use at a time, its settings and its wisdom.
//
// Measuring holds a planner for seconds. So a second copy of the library does it, and hands its wisdom to the first,
// which makes every plan and is never held for long.
#include <fftw3.h>

#include <mutex>

#include "fft/engine.h"
#include "support/binding.h"
#include "support/memory.h"
#include "support/parallel.h"

#define OCTAVO_MEASURING(name)                            \
  extern "C" decltype(fftw_##name) measuring_fftw_##name; \
  extern "C" decltype(fftwf_##name) measuring_fftwf_##name
OCTAVO_MEASURING(init_threads);
OCTAVO_MEASURING(threads_set_callback);
OCTAVO_MEASURING(set_timelimit);
OCTAVO_MEASURING(plan_with_nthreads);
OCTAVO_MEASURING(plan_guru64_dft);
OCTAVO_MEASURING(plan_guru64_dft_r2c);
OCTAVO_MEASURING(plan_guru64_dft_c2r);
OCTAVO_MEASURING(plan_guru64_r2r);
OCTAVO_MEASURING(destroy_plan);
OCTAVO_MEASURING(export_wisdom);
OCTAVO_MEASURING(import_wisdom_from_string);
OCTAVO_MEASURING(forget_wisdom);

namespace octavo {
namespace {

enum Copy { kServing, kMeasuring };

constexpr double kMostPlanningSeconds = 10;
constexpr Index kLongestHybridMeasure = 8192;

// FFTW's function of this name for the precision R.
#define FFTW(name) std::get<std::is_same_v<R, float>>(std::pair(&fftw_##name, &fftwf_##name))
// The same in one of the two copies.
#define FFTW_IN(copy, name)      \
  (copy == kServing ? FFTW(name) \
                    : std::get<std::is_same_v<R, float>>(std::pair(&measuring_fftw_##name, &measuring_fftwf_##name)))

template <class R>
using LibraryPlan = std::conditional_t<std::is_same_v<R, float>, fftwf_plan, fftw_plan>;

// In the order of PLANNERS in TypeScript.
enum Planner { kEstimate, kMeasure, kPatient, kExhaustive, kHybrid };

thread_local int planner = kEstimate;
// Zero for all the pool's threads.
thread_local int mostThreads = 0;
// A thread with an event loop does not wait for another to finish measuring.
thread_local bool waitsToMeasure = false;

int transformThreads() { return mostThreads > 0 ? std::min(mostThreads, threadCount()) : threadCount(); }

void runOnPool(void* (*work)(char*), char* jobs, size_t jobBytes, int count, void*) {
  parallelTasks(count, [&](Index k) { work(jobs + k * jobBytes); });
}

template <class R>
void startLibrary(Copy copy) {
  if (!FFTW_IN(copy, init_threads)()) fail("NATIVE", "FFTW could not prepare its threads");
  FFTW_IN(copy, threads_set_callback)(runOnPool, nullptr);
  FFTW_IN(copy, set_timelimit)(kMostPlanningSeconds);
  if (copy == kServing) FFTW(import_system_wisdom)();
}

template <class R, Copy copy>
std::mutex& plannerMutex() {
  static auto* const mutex = (startLibrary<R>(copy), new std::mutex);
  return *mutex;
}

template <class R>
std::unique_lock<std::mutex> lockPlanner() {
  return std::unique_lock(plannerMutex<R, kServing>());
}

template <class R>
auto asComplex(R* parts) {
  return reinterpret_cast<R(*)[2]>(parts);
}

template <class R>
LibraryPlan<R> planOn(Copy copy, const Problem& problem, unsigned flags, R* in, R* out) {
  FFTW_IN(copy, plan_with_nthreads)(problem.threads);
  const Transform transform = problem.transform;
  const bool complexIn = transform <= Transform::kBackward || transform == Transform::kComplexToReal;
  const bool complexOut = transform <= Transform::kRealToComplex;
  const fftw_iodim64 vector{problem.length, 1, 1};
  const fftw_iodim64 batch{problem.count, problem.inputParts() >> complexIn, problem.outputParts() >> complexOut};
  if (complexIn && complexOut) {
    const int sign = transform == Transform::kForward ? FFTW_FORWARD : FFTW_BACKWARD;
    return FFTW_IN(copy, plan_guru64_dft)(1, &vector, 1, &batch, asComplex(in), asComplex(out), sign, flags);
  }
  if (complexOut) return FFTW_IN(copy, plan_guru64_dft_r2c)(1, &vector, 1, &batch, in, asComplex(out), flags);
  if (complexIn) return FFTW_IN(copy, plan_guru64_dft_c2r)(1, &vector, 1, &batch, asComplex(in), out, flags);
  static constexpr fftw_r2r_kind kKinds[] = {FFTW_REDFT00, FFTW_REDFT10, FFTW_REDFT01, FFTW_REDFT11,
                                             FFTW_RODFT00, FFTW_RODFT10, FFTW_RODFT01, FFTW_RODFT11};
  const fftw_r2r_kind* kind = kKinds + (static_cast<int>(transform) - static_cast<int>(Transform::kDct1));
  return FFTW_IN(copy, plan_guru64_r2r)(1, &vector, 1, &batch, in, out, kind, flags);
}

template <class R>
class LibraryEngine final : public Engine<R> {
 public:
  LibraryEngine(Transform transform, LibraryPlan<R> plan, Index bytes)
      : transform_(transform), plan_(plan), bytes_(bytes) {}

  ~LibraryEngine() override {
    const auto lock = lockPlanner<R>();
    FFTW(destroy_plan)(plan_);
  }

  void run(R* in, R* out) const override {
    // Many plans allocate buffers as they run, about as large as their tables.
    requireAvailable(bytes_);
    if (transform_ <= Transform::kBackward)
      FFTW(execute_dft)(plan_, asComplex(in), asComplex(out));
    else if (transform_ == Transform::kRealToComplex)
      FFTW(execute_dft_r2c)(plan_, in, asComplex(out));
    else if (transform_ == Transform::kComplexToReal)
      FFTW(execute_dft_c2r)(plan_, asComplex(in), out);
    else
      FFTW(execute_r2r)(plan_, in, out);
  }

  Index bytes() const override { return bytes_; }

 private:
  Transform transform_;
  LibraryPlan<R> plan_;
  Index bytes_;
};

void setPlanner(int method) {
  require(method >= kEstimate && method <= kHybrid, "a known planner");
  planner = method;
}

void setTransformThreads(int count) { mostThreads = count; }

void waitToMeasure() { waitsToMeasure = true; }

// The caller holds that copy's planner.
template <class R>
std::string wisdomOf(Copy copy) {
  std::string text;
  const auto append = [](char letter, void* target) { static_cast<std::string*>(target)->push_back(letter); };
  FFTW_IN(copy, export_wisdom)(append, &text);
  return text;
}

template <class R>
std::string exportWisdom() {
  const auto lock = lockPlanner<R>();
  return wisdomOf<R>(kServing);
}

// Gives the serving copy the wisdom for a problem. Returns false if the measuring copy is busy.
template <class R>
bool measure(const Problem& problem, R* in, R* out) {
  std::unique_lock measuring(plannerMutex<R, kMeasuring>(), std::defer_lock);
  if (waitsToMeasure)
    measuring.lock();
  else if (!measuring.try_lock())
    return false;
  FFTW_IN(kMeasuring, import_wisdom_from_string)(exportWisdom<R>().c_str());
  FFTW_IN(kMeasuring, destroy_plan)(planOn(kMeasuring, problem, problem.rigor, in, out));
  const std::string wisdom = wisdomOf<R>(kMeasuring);
  FFTW_IN(kMeasuring, forget_wisdom)();
  const auto lock = lockPlanner<R>();
  FFTW(import_wisdom_from_string)(wisdom.c_str());
  return true;
}

// An empty text clears the wisdom.
template <class R>
bool importWisdom(std::string text) {
  forgetPlans();
  const auto lock = lockPlanner<R>();
  if (!text.empty()) return FFTW(import_wisdom_from_string)(text.c_str());
  FFTW(forget_wisdom)();
  return true;
}

OCTAVO_EXPORT(fourier, setPlanner);
OCTAVO_EXPORT(fourier, setTransformThreads);
OCTAVO_EXPORT(fourier, waitToMeasure);
OCTAVO_EXPORT_TYPED(fourier, exportWisdom, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(fourier, importWisdom, OCTAVO_REAL);

}  // namespace

Problem problemOf(Transform transform, Index length, Index count) {
  const unsigned hybrid = length <= kLongestHybridMeasure ? FFTW_MEASURE : FFTW_ESTIMATE;
  const unsigned rigors[] = {FFTW_ESTIMATE, FFTW_MEASURE, FFTW_PATIENT, FFTW_EXHAUSTIVE, hybrid};
  return {transform, length, count, rigors[planner], length * count >= kLongTransform ? transformThreads() : 1};
}

Index transformGrain(Index count, Index length) {
  const Index grain = grainFor(2 * length + 16);
  return transformThreads() < threadCount() ? std::max(grain, ceilDivide(count, transformThreads())) : grain;
}

template <class R>
SharedEngine<R> libraryEngine(const Problem& problem, bool onlyFromWisdom) {
  // FFTW ends the process when it cannot allocate its tables, which a large prime factor makes several times larger.
  const Index tableBytes = (problem.inputParts() + 12 * largestPrimeFactor(problem.length)) * sizeof(R);
  // Measuring overwrites the arrays, so the planner gets its own.
  const Scratch<R> in(problem.inputParts() * problem.count), out(problem.outputParts() * problem.count);
  requireAvailable(tableBytes);
  const auto engineWith = [&](unsigned flags) -> SharedEngine<R> {
    const auto lock = lockPlanner<R>();
    const LibraryPlan<R> plan = planOn(kServing, problem, flags, in.data(), out.data());
    return plan ? std::make_shared<LibraryEngine<R>>(problem.transform, plan, tableBytes) : nullptr;
  };
  if (onlyFromWisdom) return engineWith(FFTW_MEASURE | FFTW_WISDOM_ONLY);
  if (problem.rigor != FFTW_ESTIMATE) {
    if (const auto known = engineWith(problem.rigor | FFTW_WISDOM_ONLY)) return known;
    if (!measure(problem, in.data(), out.data())) return nullptr;
    if (const auto measured = engineWith(problem.rigor | FFTW_WISDOM_ONLY)) return measured;
  }
  // An estimate uses whatever a measurement learnt before its time ran out.
  const auto estimated = engineWith(FFTW_ESTIMATE);
  require(estimated != nullptr, "FFTW to find a plan");
  return estimated;
}

template <class R>
bool isAlignedAsPlanned(R* data) {
  return FFTW(alignment_of)(data) == 0;
}

template bool isAlignedAsPlanned(double*);
template bool isAlignedAsPlanned(float*);
template SharedEngine<double> libraryEngine(const Problem&, bool);
template SharedEngine<float> libraryEngine(const Problem&, bool);

}  // namespace octavo
