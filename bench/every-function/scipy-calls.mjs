// The calls that NumPy or SciPy can make too. Each line is "Octavo's | Python's".
// N is a number of elements, M the side of a square of about as many, and n the order of a matrix for algebra.

export const SIZES = {
  small: { N: 1e3, M: 32, n: 8 },
  middle: { N: 3e4, M: 173, n: 64 },
  large: { N: 1e6, M: 1000, n: 500 },
};

const pairs = (text) =>
  text
    .trim()
    .split(/\s*\n\s*/)
    .map((line) => line.split(" | "))
    .map(([ours, theirs = ours]) => ({ ours, theirs }));

/** Each is defined by those above it. */
export const inputs = pairs(`
  x = V(N, 1)
  y = V(N, 2)
  f = single(x) | f = x.astype(np.float32)
  unit = plus(times(x, 0.98), 0.5) | unit = x * 0.98 + 0.5
  wide = plus(times(unit, 20), 1) | wide = unit * 20 + 1
  whole = round(times(wide, 50)) | whole = np.round(wide * 50)
  mask = gt(x, 0) | mask = x > 0
  order = sort.all(y)[1] | order = np.argsort(y)
  z = complex(x, y) | z = x + 1j * y
  t = transpose(linspace(0, 1, N)) | t = np.linspace(0, 1, N)
  knots = transpose(linspace(0, 1, M)) | knots = np.linspace(0, 1, M)
  k = V(M, 4)
  h = V(31, 5)
  X = R(M, M, 1)
  Y = R(M, M, 2)
  K = R(5, 5, 3)
  tall = R(N / 10, 10, 1) | tall = R(N // 10, 10, 1)
  A = R(n, n, 1)
  B = R(n, n, 2)
  Z = C(n, n, 1)
  v = V(n, 3)
  S = SPD(n)
  U = chol(S) | U = la.cholesky(S)
  thin = R(n, n / 2, 1) | thin = R(n, n // 2, 1)
  P = grid(M, 0.1)
  p = V(M * M, 1)
  W = R(M * M, 4, 1)
  G = grid(Math.ceil(M / 6), 0) | G = grid(-(-M // 6), 0)
  g = V(G.shape[0], 1)
  b = array([0.02, 0.08, 0.12, 0.08, 0.02]) | b = np.array([0.02, 0.08, 0.12, 0.08, 0.02])
  a = array([1, -1.57, 1.28, -0.48, 0.08]) | a = np.array([1, -1.57, 1.28, -0.48, 0.08])
  sos = array([[1, 2, 1, 1, -0.6, 0.1], [1, 2, 1, 1, -0.9, 0.5]]) | sos = np.array([[1, 2, 1, 1, -0.6, 0.1], [1, 2, 1, 1, -0.9, 0.5]])
`);

/** Functions of one form of arguments. A name is "ours:theirs" where they differ. */
const each = (names, args, module = "np") =>
  names.split(" ").map((name) => {
    const [ours, theirs = ours] = name.split(":");
    return { ours: `${ours}(${args})`, theirs: `${module}.${theirs}(${args})` };
  });

export const calls = [
  ...each(
    "plus:add minus:subtract times:multiply rdivide:divide lt:less eq:equal max:fmax atan2:arctan2 hypot mod dot",
    "x, y",
  ),
  ...each(
    "uminus:negative isnan isfinite abs exp expm1 log1p floor round sign cbrt sin cos tan sinh tanh deg2rad",
    "x",
  ),
  ...each(
    "asin:arcsin atan:arctan asinh:arcsinh diff sum cumsum cumprod max mean median std sort find:flatnonzero",
    "x",
  ),
  ...each("unwrap sinc gradient", "x"),
  ...each("sqrt log log2 log10", "wide"),
  ...each("exp sin abs sum sort", "f"),
  ...each("conj abs angle exp sqrt log sum", "z"),
  ...each("plus:add times:multiply rdivide:divide", "z, z"),
  ...each("any all nnz:count_nonzero find:flatnonzero not:logical_not", "mask"),
  ...each("tril", "X"),
  ...each("unique", "whole"),
  ...each("erf erfc erfcx erfinv dawson:dawsn", "x", "sf"),
  ...each("gamma gammaln expint:exp1 psi", "wide", "sf"),
  ...each("det inv pinv svd.all:svd qr eig:eigvals eig.all:eig", "A", "np.linalg"),
  ...each("expm logm sqrtm lu.pivoted:lu hess:hessenberg svd:svdvals", "A", "la"),
  ...each("fft ifft rfft", "x", "ft"),
  ...each("fft", "z", "ft"),
  ...each("fft2", "X", "ft"),
  ...each("hamming hann blackman", "N", "sg.windows"),
  ...pairs(`
    power(wide, y) | wide ** y
    power(wide, 0.6) | wide ** 0.6
    power(x, 2) | x ** 2
    times(x, 3) | x * 3
    and(mask, mask) | mask & mask
    plus(X, k) | X + k[:, None]
    merge(mask, x, y) | np.where(mask, x, y)
    single(x) | x.astype(np.float32)
    sum(X) | X.sum(0)
    sum(X, 2) | X.sum(1)
    max(X, [], 2) | X.max(1)
    std(X) | X.std(0, ddof=1)
    cumsum(X, 2) | X.cumsum(1)
    sort(X) | np.sort(X, 0)
    median(X) | np.median(X, 0)
    sort.all(x) | np.argsort(x, kind="stable")
    max.all(x) | np.argmax(x)
    cummax(x) | np.maximum.accumulate(x)
    norm(x) | np.linalg.norm(x)
    norm(X, "fro") | np.linalg.norm(X)
    trapz(x) | ig.trapezoid(x)
    cumtrapz(x) | ig.cumulative_trapezoid(x, initial=0)
    transpose(X) | np.asfortranarray(X.T)
    transpose(tall) | np.asfortranarray(tall.T)
    flipud(x) | x[::-1].copy()
    circshift(x, 7) | np.roll(x, 7)
    horzcat(X, Y) | np.hstack([X, Y])
    repmat(k, 1, M) | np.tile(k, (M, 1))
    index(x, order) | x[order]
    index(x, mask) | x[mask]
    ones(N, 1) | np.ones(N)
    linspace(0, 1, N) | np.linspace(0, 1, N)
    rand(N, 1) | random.random(N)
    randn(N, 1) | random.standard_normal(N)
    ismember(whole, whole) | np.isin(whole, whole)
    lookup(knots, unit) | np.searchsorted(knots, unit)
    accumarray(whole, x) | np.bincount(whole.astype(int), x)
    quantile(x, [0.1, 0.9]) | np.quantile(x, [0.1, 0.9], method="hazen")
    cov(tall) | np.cov(tall, rowvar=False)
    movmean(x, 25) | nd.uniform_filter1d(x, 25)
    normcdf(x) | sf.ndtr(x)
    norminv(unit) | sf.ndtri(unit)
    tcdf(x, 7) | sf.stdtr(7, x)
    besselj(0, wide) | sf.j0(wide)
    besselj(1, wide) | sf.j1(wide)
    bessely(1, wide) | sf.y1(wide)
    besseli(0, wide) | sf.i0(wide)
    besselk(1, wide) | sf.k1(wide)
    besselj(3, wide) | sf.jv(3, wide)
    gammainc(wide, 7.5) | sf.gammainc(7.5, wide)
    betainc(unit, 2.5, 6.5) | sf.betainc(2.5, 6.5, unit)
    ellipke(unit) | (sf.ellipk(unit), sf.ellipe(unit))
    mtimes(A, B) | A @ B
    mtimes(Z, Z) | Z @ Z
    mtimes(X, k) | X @ k
    mtimes(transpose(k), X) | k @ X
    mtimes(transpose(A), A) | A.T @ A
    mtimes(transpose(tall), tall) | tall.T @ tall
    kron(K, thin) | np.kron(K, thin)
    mldivide(A, v) | np.linalg.solve(A, v)
    mldivide(A, B) | np.linalg.solve(A, B)
    mldivide(S, v) | la.solve(S, v, assume_a="pos")
    mldivide(U, v) | la.solve_triangular(U, v)
    mldivide(thin, v) | la.lstsq(thin, v, lapack_driver="gelsy")
    chol(S) | np.linalg.cholesky(S)
    eig(S) | np.linalg.eigvalsh(S)
    eig.all(S) | np.linalg.eigh(S)
    schur.all(A) | la.schur(A)
    mpower(A, 5) | np.linalg.matrix_power(A, 5)
    norm(A) | np.linalg.norm(A, 2)
    roots(v) | np.roots(v)
    mtimes(P, p) | P @ p
    mtimes(P, W) | P @ W
    mtimes(P, P) | P @ P
    plus(P, P) | P + P
    transpose(P) | P.T.tocsc()
    sum(P) | P.sum(0)
    sparse(order, whole, x) | sp.csc_matrix((x, (order, whole.astype(int))))
    mldivide(G, g) | sl.spsolve(G, g)
    pcg(G, g, 1e-8, 5000) | sl.cg(G, g, atol=0, **{RTOL: 1e-8})
    dct(x) | ft.dct(x, norm="ortho")
    conv(x, h) | np.convolve(x, h)
    conv2(X, K) | sg.convolve2d(X, K)
    fftconv(x, y) | sg.fftconvolve(x, y)
    xcorr(x, y) | sg.correlate(x, y)
    filter(b, a, x) | sg.lfilter(b, a, x)
    filtfilt(b, a, x) | sg.filtfilt(b, a, x)
    sosfilt(sos, x) | sg.sosfilt(sos, x)
    freqz(b, a, N) | sg.freqz(b, a, N)
    hilbert(x) | sg.hilbert(x)
    periodogram(x) | sg.periodogram(x)
    pwelch(x, 256, 0.5, 256) | sg.welch(x, window="hamming", nperseg=256)
    resample(x, 3, 2) | sg.resample_poly(x, 3, 2)
    decimate(x, 4) | sg.decimate(x, 4)
    medfilt1(x, 11) | nd.median_filter(x, 11)
    sgolayfilt(x, 3, 11) | sg.savgol_filter(x, 11, 3)
    detrend(x) | sg.detrend(x)
    findpeaks(unit) | sg.find_peaks(unit)
    chirp(t) | sg.chirp(t, 0, 1, 100)
    polyval(h, x) | np.polyval(h, x)
    polyfit(t, x, 5) | np.polyfit(t, x, 5)
    interp1(knots, k, unit) | np.interp(unit, knots, k)
    interp1(knots, k, t) | np.interp(t, knots, k)
    spline(knots, k, unit) | ip.CubicSpline(knots, k)(unit)
  `),
];
