// The reduction that closes a pass. Its value is made a tile at a time, and the tiles' totals are combined pairwise.
// The tiles follow from the shape alone, so rounding does not depend on the thread count.
#include <cstring>

#include "formula/pass.h"

namespace octavo::formula {
namespace {

using broadcasting::kLargestElement;

constexpr Index kTileElements = 4096;
constexpr Index kWidestTile = 256;
// Long lanes are cut until there are about this many tasks.
constexpr Index kLeastTasks = 64;

struct Reduction {
  Pass& pass;
  const FusableKernel& fold;
  const FusableKernel& combine;
  Index stride, length, blocks;
  Index bytes = pass.elementBytes();
  Index width = std::min(stride, kWidestTile);
  Index rowsInTile = kTileElements / width;
};

class Folder {
 public:
  explicit Folder(const Reduction& reduction) : r_(reduction), runner_(r_.pass) {}

  // Whole blocks, which fit in one tile.
  void foldBlocks(Index first, Index count, std::byte* totals) {
    runner_.compute(first * r_.stride * r_.length, count * r_.stride * r_.length, tile_);
    if (!r_.pass.hasDeclined()) r_.fold.run({totals, tile_, nullptr, r_.length, 0, r_.stride, count});
  }

  // `width` adjacent lanes, over `rows` elements from the offset `first`.
  void foldRows(Index first, Index width, Index rows, std::byte* totals) {
    if (rows <= r_.rowsInTile) return foldTile(first, width, rows, totals);
    const Index half = ceilDivide(rows, 2 * r_.rowsInTile) * r_.rowsInTile;
    alignas(64) std::byte rest[kWidestTile * kLargestElement];
    foldRows(first, width, half, totals);
    foldRows(first + half * r_.stride, width, rows - half, rest);
    if (!r_.pass.hasDeclined()) r_.combine.run({totals, totals, rest, width, width, 1, 1});
  }

 private:
  void foldTile(Index first, Index width, Index rows, std::byte* totals) {
    if (width == r_.stride) {
      runner_.compute(first, rows * width, tile_);
    } else {
      for (Index row = 0; row < rows; ++row)
        runner_.compute(first + row * r_.stride, width, tile_ + row * width * r_.bytes);
    }
    if (!r_.pass.hasDeclined()) r_.fold.run({totals, tile_, nullptr, rows, 0, width, 1});
  }

  const Reduction& r_;
  Pass::Runner runner_;
  alignas(64) std::byte tile_[kTileElements * kLargestElement];
};

void reduceShortLanes(const Reduction& r, std::byte* result) {
  const Index blocksInTile = kTileElements / (r.stride * r.length);
  parallelFor(ceilDivide(r.blocks, blocksInTile), grainFor(kTileElements * r.pass.cost()), [&](Index begin, Index end) {
    Folder folder(r);
    for (Index first = begin * blocksInTile; first < std::min(end * blocksInTile, r.blocks); first += blocksInTile)
      folder.foldBlocks(first, std::min(blocksInTile, r.blocks - first), result + first * r.stride * r.bytes);
  });
}

void reduceLongLanes(const Reduction& r, std::byte* result) {
  const Index across = ceilDivide(r.stride, r.width), groups = across * r.blocks, lanes = r.stride * r.blocks;
  const Index tiles = ceilDivide(r.length, r.rowsInTile);
  const Index rowsInSegment = ceilDivide(tiles, ceilDivide(kLeastTasks, groups)) * r.rowsInTile;
  const Index segments = ceilDivide(r.length, rowsInSegment);
  const auto partials = segments > 1 ? Scratch<std::byte>(segments * lanes * r.bytes) : Scratch<std::byte>();
  std::byte* const totals = segments > 1 ? partials.data() : result;

  parallelFor(groups * segments, grainFor(rowsInSegment * r.width * r.pass.cost()), [&](Index begin, Index end) {
    Folder folder(r);
    for (Index task = begin; task < end; ++task) {
      const Index segment = task % segments, block = task / segments / across;
      const Index column = task / segments % across * r.width, row = segment * rowsInSegment;
      folder.foldRows((block * r.length + row) * r.stride + column, std::min(r.width, r.stride - column),
                      std::min(rowsInSegment, r.length - row),
                      totals + (segment * lanes + block * r.stride + column) * r.bytes);
    }
  });
  if (segments > 1 && !r.pass.hasDeclined()) r.fold.run({result, totals, nullptr, segments, 0, lanes, 1});
}

}  // namespace

void reduce(Machine& machine, Pass& pass) {
  const FusableKernel& fold = fusableKernel(machine.word());
  const FusableKernel& combine = fusableKernel(machine.word());
  require(fold.isReduction && !combine.isReduction, "a reduction and the operator that continues it");
  for (const Index bytes : {fold.bytesOfA, fold.resultBytes, combine.bytesOfA, combine.bytesOfB, combine.resultBytes})
    require(bytes == pass.elementBytes(), "kernels of the pass's type");

  const Span<const double> shape = pass.shape();
  const Index firstAxis = machine.wordUpTo(shape.size), endAxis = machine.wordUpTo(shape.size);
  Index stride = 1, length = 1, blocks = 1;
  for (Index axis = 0; axis < shape.size; ++axis)
    (axis < firstAxis ? stride : axis < endAxis ? length : blocks) *= Index(shape[axis]);

  auto* const result = static_cast<std::byte*>(machine.result(stride * blocks, pass.elementBytes()));
  const Reduction reduction{pass, fold, combine, stride, length, blocks};
  stride* length <= kTileElements ? reduceShortLanes(reduction, result) : reduceLongLanes(reduction, result);
}

}  // namespace octavo::formula
