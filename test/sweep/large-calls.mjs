// Calls of any size, for the threaded and blocked loops and the native functions that no recorded case reaches.
import * as o from "octavo";
import * as algae from "octavo/algae";
import * as io from "octavo/io";
import { scratchFolder } from "../support/scratch.mjs";

function noise(rows, columns, dtype) {
  const real = o.randn(rows, columns);
  return o.array(dtype.startsWith("complex") ? o.complex(real, o.randn(rows, columns)) : real, dtype);
}

function svdBy(driver, A) {
  const previous = o.svd_driver(driver);
  const factors = [o.svd(A), o.svd.all(A)];
  o.svd_driver(previous);
  return factors;
}

function callsOfAnyType(length, order, dtype) {
  const x = noise(length, 1, dtype);
  const h = noise(301, 1, dtype);
  const wide = noise(37, Math.ceil(length / 37), dtype);
  const [A, B] = [noise(order, order, dtype), noise(order, 3, dtype)];
  const H = o.plus(o.mtimes(A, o.ctranspose(A)), o.eye(order));
  return [
    () => [o.plus(x, x), o.times(wide, o.sum(wide, 2)), o.rdivide(2, x), o.power(x, 3), o.abs(x), o.exp(x), o.sin(x)],
    () => [1, 2].map((dim) => [o.sum(wide, dim), o.cumsum(wide, dim), o.max.all(wide, [], dim), o.std(wide, 0, dim)]),
    () => [o.sort(x), o.sort.all(wide, 2), o.median(wide), o.diff(x), o.transpose(wide), o.tril(wide), o.find(x)],
    () => [o.sum, o.prod, o.sumsq, o.std, o.median, o.cumsum].map((f) => [f(x, "omitnan"), f(wide, "omitnan")]),
    () => [
      o.cov(A),
      o.cov(noise(4100, 2, dtype)),
      o.zscore(wide, 0, 2),
      o.mode(wide),
      o.movstd(x, 9),
      o.movmax(wide, 4, 2),
      o.fillmissing(x, "linear"),
    ],
    () => [o.quantile(o.real(x), [0.1, 0.5]), o.histc.all(o.real(x), [-1, 0, 2]), o.movmedian(o.real(x), [9, 0])],
    () => [
      o.normcdf(o.real(x)),
      o.tcdf(o.real(A), 3),
      o.gampdf(o.abs(A), 2),
      o.fcdf(o.abs(A), 2, 3),
      o.betainv(0.3, o.abs(A), 2),
    ],
    () => [o.fft(x), o.ifft(o.fft(x, 2 ** 16)), o.fft(wide, [], 2), o.ifft2(o.fft2(wide)), o.dct(x), o.idct(x)],
    () => [o.conv(x, h), o.conv(x, [1, 2, 3]), o.conv2(wide, o.ones(3, 5), "same"), o.fftfilt(h, x), o.xcorr(x, 50)],
    () => [
      o.filter.all(...o.butter(4, 0.2), x),
      o.filter([1, 2], [1, 0.5], wide, [], 2),
      o.filtfilt([1, 2], [1, 0.5], x),
    ],
    () => [o.resample(x, 3, 7), o.upfirdn(x, h, 2, 3), o.pwelch(x, 100), o.polyval([1, 2, 3, 4], x), o.sinc(x)],
    () => [o.interp2(wide, 1, "cubic"), o.interpn(wide, 1), o.pmtm(x, 2)],
    () => [o.mldivide(A, B), o.mldivide(H, B), o.inv(A), o.inv(H), o.lu.pivoted(A), o.chol(H), o.kron(A, B)],
    () => [o.qr(A), o.qr(B), o.svd.all(A), o.svd.all(B), o.pinv(B), o.mldivide(B, A), o.rref(A)],
    () => [o.eig.all(A), o.eig.all(H), o.schur.all(A), o.hess.all(A), o.expm(o.rdivide(A, order)), o.sqrtm(H)],
    ...[3, 14, 36].map((side) => () => {
      const pages = o.reshape(noise(side, side * 6, dtype), [side, side, 2, 3]);
      const sides = o.reshape(noise(side, 4, dtype), [side, 2, 2]);
      const solved = [o.pagemtimes(pages, "ctranspose", sides, "none"), o.pagemldivide(pages, sides)];
      return [solved, o.pagemldivide(sides, pages), o.pagesvd.all(pages), o.pageeig.left(pages)];
    }),
    () => {
      const unlike = o.times(A, o.power(2, o.linspace(-30, 30, order)));
      return [o.det(unlike), o.linsolve.all(unlike, B), o.det(o.sparse(unlike))];
    },
    () => ["gesvd", "gejsv"].map((driver) => svdBy(driver, B)),
  ];
}

function callsOfDoubles(length, order) {
  const x = o.rand(length, 1);
  const b = o.rand(order ** 2, 1);
  const diagonals = o.times(o.ones(order ** 2, 1), [-1, -1, 5, -1, -1]);
  const S = o.spdiags(diagonals, [-order, -1, 0, 1, order], order ** 2, order ** 2);
  const U = o.plus(S, o.triu(S));
  const indefinite = o.toeplitz(o.colon(0, order - 1));
  const ones = o.ones(order, 1);
  const file = scratchFolder();
  return [
    () => [o.erf(x), o.erfcx(x), o.gamma(x), o.gammaln(x), o.besselj(1, x), o.betainc(x, 2, 3), o.legendre(3, x)],
    () => [o.medfilt1(x, 11), o.medfilt1(x, 250), o.hilbert(x), o.unwrap(x), o.detrend(x), o.arburg(x, 5)],
    () => [o.spline(o.cumsum(x), x, x), o.pchip(o.cumsum(x), x, x), o.interp1(o.cumsum(x), x, x), o.findpeaks(x)],
    () => [o.plomb(x, o.cumsum(x)), o.peakprominences(x), o.findpeaks(x, "MinPeakProminence", 0.5)],
    () => [o.mtimes(S, b), o.mtimes(S, U), o.transpose(U), o.times(S, U), o.sum(U), o.ilu(U), o.ichol(S)],
    () => [o.mldivide(S, b), o.mldivide(U, b), o.pcg(S, b), o.gmres(U, b, 10), o.bicgstab(U, b), o.qmr(U, b)],
    () => [
      o.mldivide(o.decomposition(o.sparse(indefinite)), o.complex(ones, ones)),
      o.assign(o.sparse(S), [1, 3], [2, 5], 7),
      o.assign(o.array(x), [3, 1], 0),
    ],
    () =>
      [o.sparse(indefinite), o.times(o.speye(order), { re: 1, im: 2 })].map((X) => [
        [o.cumsum(X), o.cumprod(X, 2), o.sort(X), o.sort(X, 2, "descend")],
        [o.sum(X, "extra"), o.std(X), o.std(X, ones)],
      ]),
    () =>
      o.calc`sum(sqrt(abs(${indefinite} + ${ones})), 2) + (2 * ${indefinite}' * ${ones} - 1) .* max(${indefinite}')'`,
    () => o.calc`[2 1; 1 3] \ [1 2; 3 4] + 1`,
    () => o.vertcat(o.speye(order), o.sparse(indefinite)),
    () => [o.unique(o.randi(50, length, 1)), o.unique.all(x), o.ismember(x, x), o.sortrows(indefinite)],
    () => [o.randperm(length), o.randperm(1e9, length), o.sprand(order, order, 0.2, 0.1), o.magic(order)],
    () => [o.gcd.all(o.randi(99, length, 1), 60), o.psi(2, x), o.sinint(x), o.gradient.all(indefinite)],
    () => [o.tand(x), o.cummax.all(indefinite, 2), o.del2(indefinite), o.cross(o.ones(3, length), o.ones(3, length))],
    () => [o.sum(x, "extra"), o.power(1.5, 2.5), o.arch_rnd([1, 0.5], [0], length), o.czt(x), o.fftconv(x, x)],
    () => [
      algae.round(x),
      algae.solve(algae.factor(U), b),
      algae.solve(algae.factor(algae.symmetric(indefinite)), ones),
    ],
    () => io.writeCsv(file("x.csv"), x).then(() => io.readCsv(file("x.csv"))),
    () => io.writeWav(file("x.wav"), x, 8000).then(() => io.readWav(file("x.wav"))),
    () => io.writeWav(file("y.wav"), x, 8000, { format: "int24" }).then(() => io.readWav(file("y.wav"))),
  ];
}

/** Functions that each make a few calls, on vectors of `length` and matrices of `order`. Each has a `dtype`. */
export function largeCalls(length, order) {
  o.rng(1);
  return ["float64", "float32", "complex128", "complex64"].flatMap((dtype) =>
    [...callsOfAnyType(length, order, dtype), ...(dtype === "float64" ? callsOfDoubles(length, order) : [])].map(
      (call) => Object.assign(call, { dtype }),
    ),
  );
}
