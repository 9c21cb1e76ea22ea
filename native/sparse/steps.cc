#include "sparse/steps.h"

#include <queue>

#include "lapack/blas.h"
#include "sparse/builder.h"
#include "sparse/products.h"

namespace octavo {
namespace {

template <class T, class M>
T quotient(T x, M divisor) {
  if constexpr (isComplex<M>) {
    if (divisor.imag() == 0) return x / divisor.real();
  }
  return x / divisor;
}

// A triangle's column j: where its diagonal entry is, and the range of the others.
template <bool Lower>
struct TriangleColumn {
  TriangleColumn(const Pattern& t, Index j)
      : diagonal(Lower ? t.starts[j] : t.starts[j + 1] - 1),
        begin(t.starts[j] + Lower),
        end(t.starts[j + 1] - !Lower) {}

  Index diagonal, begin, end;
};

template <bool Lower, class M, class T>
void substitute(const Csc<M> t, T* x) {
  for (Index step = 0; step < t.columns; ++step) {
    const Index j = Lower ? step : t.columns - 1 - step;
    if (x[j] == T{}) continue;
    const TriangleColumn<Lower> column(t, j);
    const T solved = x[j] = quotient(x[j], t.values[column.diagonal]);
    const auto eliminate = [=](Index k) { x[t.indices[k]] -= multiply(t.values[k], solved); };
    Index k = column.begin;
    for (; k + 4 <= column.end; k += 4) {
      t.prefetchBeyond(k, Lower);
      for (int lane = 0; lane < 4; ++lane) eliminate(k + lane);
    }
    for (; k < column.end; ++k) eliminate(k);
  }
}

template <bool Lower, class M, class T>
void substituteAdjoint(const Csc<M> t, T* x) {
  const auto term = [=](Index k) { return multiply(conjugate(t.values[k]), x[t.indices[k]]); };
  for (Index step = 0; step < t.columns; ++step) {
    const Index j = Lower ? t.columns - 1 - step : step;
    const TriangleColumn<Lower> column(t, j);
    // Separate sums keep a long column from waiting on one addition after another.
    T sums[4] = {};
    Index k = column.begin;
    for (; k + 4 <= column.end; k += 4) {
      t.prefetchBeyond(k, !Lower);
      for (int lane = 0; lane < 4; ++lane) sums[lane] += term(k + lane);
    }
    T rest = x[j] - ((sums[0] + sums[1]) + (sums[2] + sums[3]));
    for (; k < column.end; ++k) rest -= term(k);
    x[j] = quotient(rest, conjugate(t.values[column.diagonal]));
  }
}

template <class M, class T>
void reflect(const Csc<M> h, bool adjoint, T* x) {
  for (Index step = 0; step < h.columns; ++step) {
    const Index j = adjoint ? step : h.columns - 1 - step;
    const Index last = h.starts[j + 1] - 1;
    T sum{};
    for (Index k = h.starts[j]; k < last; ++k) sum += multiply(conjugate(h.values[k]), x[h.indices[k]]);
    if (sum == T{}) continue;
    sum = multiply(adjoint ? conjugate(h.values[last]) : h.values[last], sum);
    for (Index k = h.starts[j]; k < last; ++k) x[h.indices[k]] -= multiply(h.values[k], sum);
  }
}

template <class M, class T>
void denseProduct(const Csc<M>& a, const T* x, T* y) {
  const Index m = a.rows, n = a.columns;
  if (m == 0 || n == 0) return void(std::fill_n(y, m, T{}));
  const lapack::Block<const M> matrix{a.values, m, n, m};
  if constexpr (std::is_same_v<M, T>) {
    lapack::multiplyVector<T>(1, matrix, CblasNoTrans, x, 0, {y, m});
  } else {
    // The real and imaginary parts of a vector are the rows of a real matrix.
    const BlasThreadsFor threads(BlasJob::kVectorProduct, matrix);
    lapack::multiplyAdd<M>(1, {reinterpret_cast<const M*>(x), 2, n, 2}, false, matrix, true, 0,
                           {reinterpret_cast<M*>(y), 2, m, 2});
  }
}

template <class M, class T>
void applyAs(const Step& step, const T* x, T* y) {
  const Csc<M> matrix{step.pattern, reinterpret_cast<const M*>(step.numbers)};
  if (step.kind > StepKind::kDenseProduct) std::copy_n(x, step.inputs(), y);
  switch (step.kind) {
    case StepKind::kTransposedProduct:
      return transposedTimesVector(matrix, x, y);
    case StepKind::kDenseProduct:
      return denseProduct(matrix, x, y);
    case StepKind::kLower:
      return substitute<true>(matrix, y);
    case StepKind::kCholesky:
      substitute<true>(matrix, y);
      [[fallthrough]];
    case StepKind::kLowerAdjoint:
      return substituteAdjoint<true>(matrix, y);
    case StepKind::kUpper:
      return substitute<false>(matrix, y);
    case StepKind::kUpperAdjoint:
      return substituteAdjoint<false>(matrix, y);
    case StepKind::kReflections:
    case StepKind::kReflectionsAdjoint:
      return reflect(matrix, step.kind == StepKind::kReflectionsAdjoint, y);
  }
}

}  // namespace

void checkTriangle(const Pattern& t, bool lower) {
  require(t.rows == t.columns, "a square triangle");
  for (Index j = 0; j < t.columns; ++j) {
    require(t.lengthOf(j) > 0 && t.indices[lower ? t.starts[j] : t.starts[j + 1] - 1] == j, "a triangle's diagonal");
  }
}

Step::Step(int code, const Pattern& pattern, const double* numbers, bool isComplex)
    : kind(static_cast<StepKind>(code)), pattern(pattern), numbers(numbers), isComplex(isComplex) {
  require(code >= 0 && kind <= StepKind::kReflectionsAdjoint, "a known kind of step");
  if (kind >= StepKind::kReflections) {
    require(pattern.rows > 0, "a row for the reflections' coefficients");
    for (Index j = 0; j < pattern.columns; ++j) require(pattern.lengthOf(j) > 0, "a coefficient for each reflection");
  } else if (kind > StepKind::kDenseProduct) {
    checkTriangle(pattern, kind != StepKind::kUpper && kind != StepKind::kUpperAdjoint);
  }
}

Index Step::inputs() const {
  return kind == StepKind::kDenseProduct ? pattern.columns : pattern.rows - (kind >= StepKind::kReflections);
}

Index Step::outputs() const {
  return kind == StepKind::kTransposedProduct ? pattern.columns : pattern.rows - (kind >= StepKind::kReflections);
}

template <class T>
void Step::apply(const T* x, T* y) const {
  require(octavo::isComplex<T> || !isComplex, "complex vectors for a complex step");
  isComplex ? applyAs<T>(*this, x, y) : applyAs<double>(*this, x, y);
}

template <class T>
Chain<T>::Chain(Span<const int> integers, Span<const double> numbers) : cost_(numbers.size) {
  const auto take = [](auto& from, Index count) {
    require(count >= 0 && count <= from.size, "whole steps");
    return std::exchange(from, from.slice(count, from.size - count)).data;
  };
  Index longest = 0;
  while (integers.size > 0) {
    const int* header = take(integers, 4);
    require(header[2] >= 0 && header[3] >= 0, "a step's shape");
    Pattern pattern{header[2], header[3], Index{header[2]} * header[3]};
    if (header[0] != static_cast<int>(StepKind::kDenseProduct)) {
      pattern.starts = take(integers, pattern.columns + 1);
      pattern.count = pattern.starts[pattern.columns];
      pattern.indices = take(integers, pattern.count);
      require(pattern.starts[0] == 0, "column starts from 0");
      checkPattern(pattern);
    }
    const Step step(header[0], pattern, take(numbers, pattern.count * (header[1] ? 2 : 1)), header[1]);
    require(steps_.empty() || steps_.back().outputs() == step.inputs(), "steps that fit together");
    longest = std::max(longest, step.outputs());
    steps_.push_back(step);
  }
  if (steps_.size() > 1) {
    for (Scratch<T>& vector : between_) vector = Scratch<T>(longest);
  }
}

template <class T>
void Chain<T>::apply(const T* x, T* y, Index length) const {
  if (steps_.empty()) return void(std::copy_n(x, length, y));
  require(steps_.front().inputs() == length && steps_.back().outputs() == length, "a map that fits its vectors");
  for (size_t k = 0; k < steps_.size(); ++k) {
    T* result = k + 1 == steps_.size() ? y : between_[k % 2].data();
    steps_[k].apply(x, result);
    x = result;
  }
}

template class Chain<double>;
template class Chain<Complex128>;

namespace {

template <class M, class T>
void applyToColumns(int kind, const Csc<M>& matrix, MatrixView<const T> x, Span<T> y) {
  const Step step(kind, matrix, reinterpret_cast<const double*>(matrix.values), isComplex<M>);
  require(step.kind > StepKind::kDenseProduct, "a step that is not a product");
  require(x.rows == step.inputs() && y.size == x.size(), "columns that fit the step");
  if (y.size == 0) return;
  parallelFor(x.columns, grainFor(matrix.count + x.rows), [&](Index begin, Index end) {
    for (Index c = begin; c < end; ++c) step.apply(x.column(c).data, y.data + c * x.rows);
  });
}

template <class T>
void applyStep(int kind, Csc<T> matrix, MatrixView<const T> x, Span<T> y) {
  applyToColumns(kind, matrix, x, y);
}

void applyRealStep(int kind, Csc<double> matrix, MatrixView<const Complex128> x, Span<Complex128> y) {
  applyToColumns(kind, matrix, x, y);
}

// triangle \ b for a sparse b, visiting only the columns that each solution reaches.
template <class T>
Record substituteSparse(Csc<T> t, bool lower, Csc<T> b) {
  checkTriangle(t, lower);
  require(b.rows == t.rows, "a right-hand side that fits");
  const int order = lower ? -1 : 1;
  return buildRanges<T>(b.rows, b.columns, t.count + b.count, [&](Index begin, Index end, ColumnWriter<T>& writer) {
    Accumulator<T> x(t.rows);
    std::priority_queue<int> unsolved;
    const auto element = [&](int row) -> T& {
      if (!x.has(row)) unsolved.push(order * row);
      return x[row];
    };
    for (Index c = begin; c < end; ++c) {
      for (Index k = b.starts[c]; k < b.starts[c + 1]; ++k) element(b.indices[k]) = b.values[k];
      while (!unsolved.empty()) {
        const int j = order * unsolved.top();
        unsolved.pop();
        if (x[j] == T{}) continue;
        const T solved = x[j] = quotient(x[j], t.values[lower ? t.starts[j] : t.starts[j + 1] - 1]);
        for (Index k = t.starts[j] + lower, last = t.starts[j + 1] - !lower; k < last; ++k) {
          element(t.indices[k]) -= multiply(t.values[k], solved);
        }
      }
      x.drainInto(writer);
      writer.endColumn();
    }
  });
}

OCTAVO_EXPORT(sparseSteps, applyRealStep);
OCTAVO_EXPORT_TYPED(sparseSteps, applyStep, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(sparseSteps, substituteSparse, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
