#include "fft/plan.h"

#include <fftw3.h>

#include <list>
#include <mutex>

#include "fft/engine.h"
#include "support/memory.h"
#include "support/parallel.h"

namespace octavo {
namespace {

// Keeps the engines that were used last. One that is dropped lives on until its plans are done with it.
template <class R>
class Cache {
 public:
  SharedEngine<R> find(const Problem& problem) {
    const std::lock_guard lock(mutex_);
    for (auto entry = entries_.begin(); entry != entries_.end(); ++entry) {
      if (entry->problem.fields() != problem.fields()) continue;
      entries_.splice(entries_.begin(), entries_, entry);
      return entry->engine;
    }
    return nullptr;
  }

  void add(const Problem& problem, const SharedEngine<R>& engine) {
    if (engine->bytes() > kMostBytes) return;
    // Destroying an engine waits for the planner, so it happens after the lock is released.
    std::list<Entry> dropped;
    const std::lock_guard lock(mutex_);
    entries_.push_front({problem, engine});
    bytes_ += engine->bytes();
    while (entries_.size() > kMostEntries || bytes_ > kMostBytes) {
      bytes_ -= entries_.back().engine->bytes();
      dropped.splice(dropped.begin(), entries_, std::prev(entries_.end()));
    }
  }

  void clear() {
    std::list<Entry> dropped;
    const std::lock_guard lock(mutex_);
    dropped.swap(entries_);
    bytes_ = 0;
  }

 private:
  static constexpr size_t kMostEntries = 128;
  static constexpr Index kMostBytes = Index{256} << 20;

  struct Entry {
    Problem problem;
    SharedEngine<R> engine;
  };

  std::mutex mutex_;
  std::list<Entry> entries_;
  Index bytes_ = 0;
};

// Never destroyed, since a worker may still be transforming as the process ends.
template <class R>
Cache<R>& cache() {
  static auto* instance = new Cache<R>;
  return *instance;
}

template <class R>
SharedEngine<R> chooseEngine(const Problem& problem) {
  if (problem.rigor == FFTW_ESTIMATE && problem.count == 1) {
    if (const auto composed = composedEngine<R>(problem)) {
      const auto measured = libraryEngine<R>(problem, true);
      return measured ? measured : composed;
    }
  }
  return libraryEngine<R>(problem, false);
}

template <class R>
SharedEngine<R> engineFor(Problem problem) {
  if (const auto cached = cache<R>().find(problem)) return cached;
  if (const auto chosen = chooseEngine<R>(problem)) {
    cache<R>().add(problem, chosen);
    return chosen;
  }
  // An estimate serves until a later call finds the planner free to measure.
  problem.rigor = FFTW_ESTIMATE;
  return engineFor<R>(problem);
}

}  // namespace

template <class R>
Plan<R>::Plan(Transform transform, Index length, Index count) : transform_(transform) {
  require(length >= (transform == Transform::kDct1 ? 2 : 1) && count >= 1, "something to transform");
  requireWithinLimit(checkedProduct(checkedProduct(length, count), sizeof(R)));
  const Problem problem = problemOf(transform, length, count);
  inputParts_ = problem.inputParts() * count;
  outputParts_ = problem.outputParts() * count;
  engine_ = engineFor<R>(problem);
}

template <class R>
Index Plan<R>::bytes() const {
  return engine_->bytes();
}

template <class R>
void Plan<R>::run(const void* in, void* out, bool typesFit) const {
  require(typesFit, "arrays of the plan's types");
  R* source = static_cast<R*>(const_cast<void*>(in));
  R* const target = static_cast<R*>(out);
  Scratch<R> input;
  if (!isAlignedAsPlanned(source) || (source < target + outputParts_ && target < source + inputParts_)) {
    input = Scratch<R>(Span<const R>{source, inputParts_});
    source = input.data();
  }
  if (isAlignedAsPlanned(target)) return engine_->run(source, target);
  const Scratch<R> output(outputParts_);
  engine_->run(source, output.data());
  std::copy(output.begin(), output.end(), target);
}

template class Plan<double>;
template class Plan<float>;

void forgetPlans() {
  cache<double>().clear();
  cache<float>().clear();
}

Index fastLength(Index length) {
  if (length <= 2) return length;
  Index best = checkedProduct(length, 4);
  for (const Index odd : {1, 3, 5, 9, 15, 25}) {
    Index candidate = 2 * odd;
    while (candidate < length) candidate *= 2;
    best = std::min(best, candidate);
  }
  return best;
}

Index largestPrimeFactor(Index n) {
  for (Index factor = 2; factor * factor <= n;) {
    if (n % factor == 0)
      n /= factor;
    else
      ++factor;
  }
  return n;
}

}  // namespace octavo
