// Associated Legendre functions of one degree n and every order m.
//
// S(m) = sqrt((n - m)! / (n + m)!) |P(n, m)| is recurred downward from m = n, the stable direction, and scaled by the
// addition theorem S(0)^2 + 2 S(1)^2 + ... + 2 S(n)^2 = 1. Powers of two are carried apart, so that an element
// overflows or underflows only if its true value does.
#include "special/numerics.h"
#include "support/binding.h"
#include "support/memory.h"
#include "support/parallel.h"

namespace octavo::special {
namespace {

enum Normalization { kUnnormalized, kSchmidt, kFull };

constexpr int kShift = 400;
constexpr double kShifted = 0x1p400;

struct Order {
  // sqrt((n + m)(n - m + 1)), which links m to m - 1.
  double link;
  // The wanted function is S(m) weight 2^twos.
  double weight;
  Index twos;
};

Scratch<Order> ordersOf(Index degree, int normalization) {
  Scratch<Order> orders(degree + 2, Order{});
  const double full = std::sqrt(degree + 0.5);
  orders[0].weight = normalization == kFull ? full : 1;
  for (Index m = 1; m <= degree; ++m) {
    const double link = std::sqrt(double(degree + m) * double(degree - m + 1));
    Order order{link, normalization == kFull ? full : std::sqrt(2.0), 0};
    if (normalization == kUnnormalized) order = {link, -orders[m - 1].weight * link, orders[m - 1].twos};
    if (std::abs(order.weight) > kShifted) order.weight /= kShifted, order.twos += kShift;
    orders[m] = order;
  }
  return orders;
}

// `twos` is workspace as long as the column.
void fillColumn(Span<const Order> orders, double x, Span<double> column, Span<Index> twos) {
  const Index degree = column.size - 1;
  if (!(std::abs(x) < 1)) {
    std::fill(column.begin(), column.end(), x - x);
    column[0] = orders[0].weight * std::pow(x, degree);
    return;
  }
  const double twiceCotangent = 2 * x / std::sqrt((1 - x) * (1 + x));
  double current = 1, above = 0, squares = 0;
  Index shift = 0;
  for (Index m = degree; m > 0; --m) {
    column[m] = current;
    twos[m] = shift;
    squares += 2 * current * current;
    const double inverse = 1 / orders[m].link;
    above = std::exchange(current, m * twiceCotangent * inverse * current - orders[m + 1].link * inverse * above);
    if (std::abs(current) < kShifted) continue;
    current /= kShifted, above /= kShifted, squares /= kShifted * kShifted;
    shift += kShift;
  }
  column[0] = current;
  twos[0] = shift;
  const double scale = 1 / std::sqrt(squares + current * current);
  for (Index m = 0; m <= degree; ++m) {
    const double value = column[m] * orders[m].weight * scale;
    const Index power = std::clamp<Index>(twos[m] - shift + orders[m].twos, -4000, 4000);
    column[m] = power == 0 ? value : std::ldexp(value, int(power));
  }
}

void legendre(Span<const double> x, int normalization, MatrixView<double> result) {
  require(result.rows > 0 && result.columns == x.size, "a column for each x");
  if (x.size == 0) return;
  const Scratch<Order> orders = ordersOf(result.rows - 1, normalization);
  parallelFor(x.size, grainFor(8 * result.rows), [&](Index begin, Index end) {
    const Scratch<Index> twos(result.rows);
    for (Index k = begin; k < end; ++k) fillColumn(orders.span(), x[k], result.column(k), twos.span());
  });
}

OCTAVO_EXPORT(special, legendre);

}  // namespace
}  // namespace octavo::special
