// Recursive filters along the lanes of an array, in double precision. A vector holds one sample each of several
// lanes, or of several pieces of one long lane.
#include <array>
#include <limits>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include "kernels/cascade.h"
#include "support/binding.h"
#include "support/memory.h"
#include "support/parallel.h"

namespace octavo {
namespace {

constexpr Index kMostSignals = 8;
constexpr Index kTile = 128;
constexpr Index kLeastPiece = 2048;

// While it lives, subnormal numbers count as zero. On x86 each operation on one can cost a hundred cycles,
// and the state of a filter whose input has fallen silent would stay among them for good.
class FlushSubnormals {
#ifdef __x86_64__
 public:
  FlushSubnormals() { _mm_setcsr(saved_ | kFlushInputs | kFlushResults); }
  ~FlushSubnormals() { _mm_setcsr(saved_); }

 private:
  static constexpr unsigned kFlushInputs = 0x0040, kFlushResults = 0x8000;
  const unsigned saved_ = _mm_getcsr();
#endif
};

// A run of samples, and the state that enters it and is replaced by the one that leaves.
template <class R>
struct Track {
  const R* x;
  R* y;
  double* state;
};

template <class R>
class TrackFilter {
 public:
  TrackFilter(const Cascade<double>& cascade, Index step, Index stateStep)
      : cascade_(cascade), step_(step), stateStep_(stateStep), state_(cascade.stateSize() * kMostSignals) {}

  // Filters `length` samples of trackAt(begin) to trackAt(end - 1).
  void run(Index begin, Index end, Index length, FunctionRef<Track<R>(Index)> trackAt) {
    while (begin < end) {
      const Index signals = end - begin > kNarrowSignals ? wideSignals() : kNarrowSignals;
      // Spare places in the vector repeat the last track.
      for (Index k = 0; k < signals; ++k) tracks_[k] = trackAt(std::min(begin + k, end - 1));
      if (signals == 8) runTogether<8>(length);
      if (signals == 4) runTogether<4>(length);
      if (signals == 2) runTogether<2>(length);
      begin += signals;
    }
  }

  // Filters anew the start of a track that was filtered from rest, until the state that should have entered it has
  // died away to less than a rounding error. Returns false if it has not by the end, and then updates the state.
  bool mendStart(Track<R> track, Index length) {
    const Index size = cascade_.stateSize();
    // The first signal is the true one. The second has the same state and no input: it is the error to mend.
    for (Index k = 0; k < size; ++k) state_[2 * k] = state_[2 * k + 1] = track.state[k * stateStep_];
    for (Index first = 0; first < length; first += kTile) {
      if (errorIsNegligible()) return true;
      const Index count = std::min(kTile, length - first);
      for (Index i = 0; i < count; ++i) tile_[2 * i] = track.x[(first + i) * step_], tile_[2 * i + 1] = 0;
      runCascade(cascade_, 2, state_.data(), tile_, count);
      for (Index i = 0; i < count; ++i) track.y[(first + i) * step_] = tile_[2 * i];
    }
    for (Index k = 0; k < size; ++k) track.state[k * stateStep_] = state_[2 * k];
    return false;
  }

 private:
  bool errorIsNegligible() const {
    constexpr double kRounding = 0x1p-56, kUnderflow = 0x1p-1000;
    for (Index k = 0; k < cascade_.stateSize(); ++k) {
      const double error = std::abs(state_[2 * k + 1]);
      if (!(error < kRounding * std::abs(state_[2 * k]) + kUnderflow)) return false;
    }
    return true;
  }

  template <int Signals>
  void runTogether(Index length) {
    const std::array<Track<R>, kMostSignals> tracks = tracks_;
    const Index size = cascade_.stateSize(), step = step_;
    for (Index k = 0; k < size; ++k) {
      for (int s = 0; s < Signals; ++s) state_[k * Signals + s] = tracks[s].state[k * stateStep_];
    }
    for (Index first = 0; first < length; first += kTile) {
      const Index count = std::min(kTile, length - first);
      for (Index i = 0; i < count; ++i) {
        for (int s = 0; s < Signals; ++s) tile_[i * Signals + s] = tracks[s].x[(first + i) * step];
      }
      runCascade(cascade_, Signals, state_.data(), tile_, count);
      for (Index i = 0; i < count; ++i) {
        for (int s = 0; s < Signals; ++s) tracks[s].y[(first + i) * step] = tile_[i * Signals + s];
      }
    }
    for (Index k = 0; k < size; ++k) {
      for (int s = 0; s < Signals; ++s) tracks[s].state[k * stateStep_] = state_[k * Signals + s];
    }
  }

  [[maybe_unused]] FlushSubnormals flushing_;
  Cascade<double> cascade_;
  Index step_, stateStep_;
  Scratch<double> state_;
  std::array<Track<R>, kMostSignals> tracks_{};
  alignas(64) double tile_[kTile * kMostSignals];
};

template <class R>
void filterTracks(const Cascade<double>& cascade, Index step, Index stateStep, Index count, Index length,
                  FunctionRef<Track<R>(Index)> trackAt) {
  const Index signals = wideSignals();
  parallelFor(
      ceilDivide(count, signals), grainFor(2 * length * (cascade.stateSize() + 4)), [&](Index begin, Index end) {
        TrackFilter<R>(cascade, step, stateStep).run(begin * signals, std::min(end * signals, count), length, trackAt);
      });
}

// Filters pieces of one lane side by side, each from rest, and then mends the start of each in turn.
// Once a filter is found not to forget its state within a piece, the rest of the lane is filtered straight through.
template <class R>
void filterInPieces(const Cascade<double>& cascade, Index step, Index stateStep, Track<R> lane, Index length) {
  const Index pieces = kMostSignals * std::clamp<Index>(length >> 16, 1, 2) * std::clamp<Index>(length >> 20, 1, 16);
  // An odd number of cache lines keeps the pieces out of each other's cache sets.
  const Index pieceLength = (((length / pieces / 8) - 1) | 1) * 8, size = cascade.stateSize();
  const Scratch<double> states((pieces + 1) * size, 0);
  double* const carried = &states[pieces * size];
  const auto pieceWith = [&](Index k, double* state) {
    return Track<R>{lane.x + k * pieceLength * step, lane.y + k * pieceLength * step, state};
  };
  filterTracks<R>(cascade, step, 1, pieces, pieceLength, [&](Index k) { return pieceWith(k, &states[k * size]); });

  TrackFilter<R> filter(cascade, step, 1);
  for (Index k = 0; k < size; ++k) carried[k] = lane.state[k * stateStep];
  Index done = 0;
  for (bool forgets = true; forgets && done < pieces; ++done) {
    forgets = filter.mendStart(pieceWith(done, carried), pieceLength);
    if (forgets) std::copy_n(&states[done * size], size, carried);
  }
  if (done * pieceLength < length) {
    filter.run(0, 1, length - done * pieceLength, [&](Index) { return pieceWith(done, carried); });
  }
  for (Index k = 0; k < size; ++k) lane.state[k * stateStep] = carried[k];
}

template <class R>
void filterLanes(const Cascade<double>& cascade, Lanes<const R> x, bool backward, Lanes<double> state, Lanes<R> y) {
  const Index start = backward ? (x.length - 1) * x.stride : 0, step = backward ? -x.stride : x.stride;
  const auto laneAt = [&](Index k) { return Track<R>{x.lane(k) + start, y.lane(k) + start, state.lane(k)}; };
  const bool fewAndLong = x.count() < kMostSignals && x.length >= kMostSignals * kLeastPiece;
  if (!fewAndLong) return filterTracks<R>(cascade, step, x.stride, x.count(), x.length, laneAt);
  for (Index k = 0; k < x.count(); ++k) filterInPieces(cascade, step, x.stride, laneAt(k), x.length);
}

template <class C>
void filterLanes(const Cascade<Complex128>& cascade, Lanes<const C> x, bool backward, Lanes<Complex128> state,
                 Lanes<C> y) {
  parallelFor(x.count(), grainFor(4 * x.length * cascade.stateSize()), [&](Index begin, Index end) {
    [[maybe_unused]] const FlushSubnormals flushing;
    const Scratch<Complex128> z(cascade.stateSize());
    for (Index lane = begin; lane < end; ++lane) {
      const C* const in = x.lane(lane);
      C* const out = y.lane(lane);
      for (Index k = 0; k < z.size(); ++k) z[k] = state.lane(lane)[k * x.stride];
      for (Index i = 0; i < x.length; ++i) {
        const Index at = (backward ? x.length - 1 - i : i) * x.stride;
        Complex128 sample = in[at];
        for (Index stage = 0; stage < cascade.stages; ++stage) {
          sample = stepStage(cascade.stage(stage), cascade.order, &z[stage * cascade.order], sample);
        }
        out[at] = C(sample);
      }
      for (Index k = 0; k < z.size(); ++k) state.lane(lane)[k * x.stride] = z[k];
    }
  });
}

template <class T>
using Widened = std::conditional_t<isComplex<T>, Complex128, double>;

// Each column of `coefficients` is a stage. `state` has the lanes of x, and is updated.
template <class T>
void recursive(MatrixView<const Widened<T>> coefficients, Lanes<const T> x, bool backward, Span<Widened<T>> state,
               Span<T> y) {
  require(coefficients.rows >= 4 && coefficients.rows % 2 == 0 && coefficients.columns > 0,
          "stages of order 1 or more");
  const Cascade<Widened<T>> cascade{coefficients.data, coefficients.rows / 2 - 1, coefficients.columns};
  require(y.size == x.size() && state.size == checkedProduct(x.count(), cascade.stateSize()), "lanes that match");
  if (y.size == 0) return;
  filterLanes(cascade, x, backward, Lanes<Widened<T>>{state.data, x.stride, cascade.stateSize(), x.blocks},
              Lanes<T>{y.data, x.stride, x.length, x.blocks});
}

OCTAVO_EXPORT_TYPED(filtering, recursive, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo
