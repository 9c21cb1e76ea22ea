// One or more calls of each function, in the syntax that JavaScript and Octave share.
// Octave drops the name of a form and asks for as many outputs as Octavo returned.
// Where the two must be spelled differently, a call is "Octavo's | Octave's".
// Sizes are smaller for sparse solvers, filter design, callbacks, cplxpair, cplxreal and ultrwin.

/** The arguments, each defined by those above it. `T` gives the number type under test. */
export const inputs = {
  x: "T(V(1e6, 1))",
  y: "T(V(1e6, 2))",
  row: "transpose(x)",
  unit: "plus(times(x, 0.98), 0.5)",
  wide: "plus(times(unit, 20), 1)",
  whole: "round(wide)",
  mask: "gt(V(1e6, 1), 0)",
  order: "sort.all(V(1e6, 3))[1] | nthargout(2, 2, @sort, V(1e6, 3))",
  z: "complex(real(x), real(y))",
  pairs: "vertcat(index(z, colon(1, 5e4)), conj(index(z, colon(1, 5e4)))) | [z(1:5e4); conj(z(1:5e4))]",
  t: "transpose(linspace(0, 1, 1e6))",
  knots: "transpose(linspace(0, 1, 1e3))",
  k: "T(V(1e3, 4))",
  h: "T(V(31, 5))",
  short: "T(V(1e4, 1))",
  long: "T(V(1048576, 1))",
  bell: "gausswin(1e6)",
  X: "T(R(1000, 1000, 1))",
  Y: "T(R(1000, 1000, 2))",
  K: "T(R(5, 5, 3))",
  cube: "reshape(x, 100, 100, 100)",
  pages: "reshape(x, 4, 4, 62500)",
  A: "T(R(500, 500, 1))",
  B: "T(R(500, 500, 2))",
  v: "T(V(500, 3))",
  gram: "mtimes(ctranspose(A), A)",
  S: "plus(plus(gram, ctranspose(gram)), eye(500))",
  U: "chol(S)",
  Q: "qr(A)[0] | nthargout(1, 2, @qr, A)",
  schurForm: "schur(A)",
  thin: "T(R(500, 250, 1))",
  G: "grid(100, 0)",
  H: "grid(100, 0.1)",
  g: "V(1e4, 1)",
  P: "grid(450, 0.1)",
  p: "V(202500, 1)",
  thinned: "times(X, gt(real(X), 0.4))",
  b: "[0.02, 0.08, 0.12, 0.08, 0.02]",
  a: "[1, -1.57, 1.28, -0.48, 0.08]",
  sos: "vertcat([1, 2, 1, 1, -0.6, 0.1], [1, 2, 1, 1, -0.9, 0.5])",
  fir: "fir1(500, 0.3)",
  acf: "power(0.9, transpose(colon(0, 500)))",
  response: "rdivide(1, plus(1, times(exp(complex(0, uminus(t))), 0.5)))",
  pieces: "spline(knots, k)",
};

const each = (names, args) => names.split(" ").map((name) => `${name}(${args})`);
const lines = (text) => text.split(/\s*[;\n]\s*/).filter(Boolean);

/** Octave returns these without copying or storing the elements, so it is made to. */
const stored = (text) => lines(text).map((call) => `${call} | full(${call}) .* 1`);

const arrays = [
  ...each("plus minus times rdivide ldivide lt le gt ge eq ne and or xor max min atan2 hypot mod rem dot", "x, y"),
  ...each("uminus isnan isinf isfinite abs angle exp floor ceil fix round sign nextpow2 not nnz", "x"),
  ...each("sin cos tan asin acos atan sinh cosh tanh asinh atanh diff trapz flipud find sort sort.all", "x"),
  ...each("sum prod cumsum cumprod sumsq max min max.all mean median std var norm", "x"),
  ...each("sum cumsum mean median std var sort", "X"),
  ...each("sum cumsum mean median sort", "X, 2"),
  ...each("transpose ctranspose fliplr tril triu", "X"),
  ...each("sqrt log log2 log10 acosh", "wide"),
  ...each("real imag conj abs angle", "z"),
  ...each("any all not find double", "mask"),
  ...each("zeros ones rand randn", "1000"),
  ...each("horzcat vertcat", "X, Y"),
  ...stored("single(x); reshape(x, 1000, 1000); squeeze(X); eye(1000); diag(k); colon(1, 1e6); wkeep(x, 9e5)"),
  ...lines(`power(wide, y); power(x, 2); power(x, 3); complex(x, y); cat(3, X, Y); repmat(k, 1, 1000); repmat(h, 32000, 1)
    toeplitz(k); isequal(x, x); linspace(0, 1, 1e6); logspace(0, 1, 1e6); permute(cube, [3, 1, 2]); circshift(X, 7)
    mtimes(A, B); mtimes(X, k); any(X); all(X); max(X, [], 2); std(X, 0, 2); diff(X, 1, 2); and(mask, mask)
    index(x, order) | x(order); index(x, mask) | x(mask); index(X, ":", { from: 1, to: 1000, step: 2 }) | X(:, 1:2:1000)
    assign(times(x, 1), mask, 0) | subsasgn(x .* 1, substruct("()", {mask}), 0)
    bsxfun(plus, X, k) | bsxfun(@plus, X, k); vectorize(Math.abs)(short) | arrayfun(@abs, short)
    array(x.data) | x .* 1`),
];

const sparse = [
  ...each("bicg bicgstab cgs qmr", "P, p, 1e-8, 10"),
  ...each("transpose abs sum tril find.all spdiags.all sprank ilu", "P"),
  ...each("plus times mtimes horzcat vertcat", "P, P"),
  ...lines(`sparse(thinned); sparse(order, flipud(order), x); full(sparse(thinned)); speye(1e6); mtimes(P, p); norm(P, 1)
    spdiags(horzcat(x, y), [0, 1], 1e6, 1e6); pcg(G, g, 1e-8, 1000); gmres(H, g, 30, 1e-8, 100); ichol(G); condest(H)
    eigs(G, 6, "sm"); svds(grid(30, 0.1), 4); mldivide(H, g); chol.permuted(G); lu.permuted(H); kron(G, speye(20))`),
];

const dense = [
  ...each("balance eig eig.all expm logm sqrtm inv det rcond lu lu.pivoted norm cond qr qr.pivoted hess schur", "A"),
  ...each("svd svd.all rank pinv orth rref trace poly", "A"),
  ...each("chol cholinv eig eig.all issymmetric ishermitian vech", "S"),
  ...each("chol2inv bandwidth isdiag istril istriu", "U"),
  ...each("mldivide mrdivide linsolve qz", "A, B"),
  ...each("sylvester", "A, S, B"),
  "syl(A, S, B) | sylvester(A, S, B)",
  ...lines(`null(ctranspose(thin)); nullspace(ctranspose(thin)) | null(thin'); mpower(A, 5); mpower(S, 0.3)
    decomposition(A).solve(v) | A \\ v; matrix_type(S) | matrix_type(matrix_type(S, "unknown")); mldivide(thin, v); mldivide(U, v); mldivide(S, v)
    norm(X, 1); norm(X, "fro"); mgorth(v, thin); krylov(A, v, 100); kron(h, transpose(short)); kron(K, thin)
    blkmm(pages, pages); qzhess(A, B); housh(x, 1, 0); rsf2csf(Q, schurForm); ordschur(Q, schurForm, gt(diag(schurForm), 0))
    isbanded(U, 0, 499); cholupdate(U, v); choldelete(U, 7); cholshift(U, 7, 400)
    cholinsert(U, 501, vertcat(times(v, 0.01), 500)); luupdate(plus(eye(500), times(tril(A, -1), 0.01)), U, v, v); qrupdate(Q, U, v, v)
    qrinsert(Q, U, 7, v); qrdelete(Q, U, 7); qrshift(Q, U, 7, 400)`),
];

const transforms = [
  ...each("fft ifft fftshift ifftshift sinc unwrap periodogram dct idct dst idst fht ifht hilbert rceps czt", "x"),
  ...each("fft fft2 ifft2 fftshift dct2 idct2", "X"),
  ...each("fftn ifftn", "cube"),
  ...each("fwht ifwht bitrevorder", "long"),
  ...each("conv fftconv cconv deconv", "x, h"),
  ...lines(`cceps(plus(x, eq(t, 0))); conv2(X, K); filter2(K, X); fftfilt(h, x); filter(b, a, x); filter(h, 1, X); dctmtx(1000)
    dftmtx(1000); digitrevorder(long, 4); dwt(row, transpose(h), transpose(h)); convmtx(k, 700); wconv(1, x, h)`),
];

const polynomials = lines(`cplxpair(pairs); cplxreal(pairs); interp1(knots, k, unit); interp1(t, x, unit)
  interp1(knots, k, unit, "spline"); pchip(t, x, unit); spline(t, x, unit); ppval(pieces, unit); polyfit(t, x, 5)
  polyval(h, x); roots(v); poly(v); polystab(transpose(v))`);

const signal = [
  ...each("freqz grpdelay phasez impz", "b, a, 1e6"),
  ...each("cpsd mscohere tfestimate csd cohere tfe", "x, y, 1024, 0.5, 1024"),
  ...each("peak2peak peak2rms rms rssq statelevels medfilt1 sgolayfilt specgram xcov db2pow wrev", "x"),
  ...each("chirp sawtooth square gauspuls gmonopuls rectpuls tripuls meyeraux", "t"),
  ...each("arburg aryule lpc pburg pyulear", "x, 10"),
  ...each("decimate interp downsample upsample", "x, 4"),
  ...each("isminphase ismaxphase isallpass", "fir, 1"),
  ...each("mexihat morlet", "-4, 4, 1e6"),
  ...each("cmorwavf shanwavf", "-4, 4, 1e6, 1.5, 1"),
  ...lines(`xcorr(x, y); pwelch(x, 1024, 0.5, 1024)
    freqs(b, a, t); fwhm(bell); filternorm(fir, a); isstable(1, transpose(acf)); xcorr2(A, K); filtfilt(b, a, x)
    sosfilt(sos, x); sosfiltfilt(sos, x); movingrms(x, 0.1, 0.005, 1000); filtic(fir, a, v, v)
    cl2bp(250, 0.9, 1.9, [0.02, 1.02, 0.02], [-0.02, 0.98, -0.02]); sgolay(4, 501); fir1(1e4, 0.3)
    fir2(1e4, [0, 0.3, 0.4, 1], [1, 1, 0, 0]); firls(500, [0, 0.3, 0.32, 1], [1, 1, 0, 0]); qp_kaiser(64, 80)
    firpm(500, [0, 0.3, 0.32, 1], [1, 1, 0, 0]); remez(500, [0, 0.3, 0.32, 1], [1, 1, 0, 0]); levinson(acf)
    invfreq(response, t, 1, 1, [], [], [], "z") | invfreqz(response, t, 1, 1)
    invfreqz(response, t, 1, 1); invfreqs(response, t, 1, 1); cheb(7, x)
    findpeaks(unit); fracshift(x, 0.3); upfirdn(x, h, 3, 2); resample(x, 3, 2); upsamplefill(x, [0, 1]); buffer(x, 100, 20)
    diric(wide, 7); vco(x, 100, 1000); pulstran(t, [0.1, 0.3, 0.5], "gauspuls"); uencode(x, 8); udecode(whole, 8)
    shiftdata(X, 2); unshiftdata(X, [2, 1], []); sigmoid_train(t, vertcat([0.1, 0.3], [0.5, 0.8]), 0.01); pow2db(wide)
    ar_psd(a, 1, 1e6); __power(b, a, 1e6); clustersegment(transpose(mask)); schtrig(x, [-0.2, 0.2]); zerocrossing(t, x)
    data2fun(t, x)(unit); sampled2continuous(k, 0.001, knots)
    primitive(Math.cos, knots) | primitive(@cos, knots)`),
];

const windows = [
  ...each("bartlett blackman hamming hanning hann blackmanharris blackmannuttall nuttallwin flattopwin", "1e6"),
  ...each("rectwin boxcar triang barthannwin bohmanwin parzenwin welchwin kaiser gausswin gaussian", "1e6"),
  ...each("tukeywin taylorwin chebwin", "1e6"),
  ...each("poisswin expwin", "1e6, 2"),
  ...lines(`ultrwin(1e5, 0.5, 3); window(hamming, 1e6) | window(@hamming, 1e6)`),
];

const special = [
  ...each("erf erfc erfcx erfi dawson erfinv", "x"),
  ...each("gamma gammaln lgamma expint airy", "wide"),
  ...each("besselj bessely besseli besselk besselh", "2.5, wide"),
  ...each("beta betaln", "wide, unit"),
  ...each("betainc betaincinv", "unit, 2.5, 6.5"),
  ...lines(`erfcinv(unit); gammainc(wide, 7.5); bincoeff(40, whole); nchoosek(colon(1, 22), 6); commutation_matrix(30, 30)
    duplication_matrix(35); ellipke(unit); ellipj(wide, 0.7); legendre(4, x); marcumq(wide, 5)`),
];

const timeseries = lines(`arch_fit(x, y, 2, 5); arch_test(x, y, 2); autoreg_matrix(x, 3); yulewalker(acf)
  durbinlevinson(acf); detrend(x); fractdiff(x, 0.3); hurst(x); diffpara(x)
  arma_rnd(0.5, 0.3, 1, 1e6); sinetone(440, 1e5, 10); sinewave(1e6, 100); spencer(x); spectral_adf(x, "triangle", 0.1)
  spectral_xdf(x, "triangle", 0.1); stft(x); synthesis(X, [800, 200, 1])
  arch_rnd([1, 0.2], [0, 0.3], 1e6) | error("its arch_rnd returns 2 values, whatever the length")`);

const everyday = [
  ...each(
    "cbrt cosd sind tand deg2rad rad2deg expm1 log1p cummax cummin cumtrapz gradient flip nonzeros issorted",
    "x",
  ),
  ...each("cosint sinint psi reallog realsqrt db", "wide"),
  ...each("unique factorial isprime", "whole"),
  ...each("union intersect setdiff setxor ismember gcd lcm", "order, whole"),
  ...each("cart2pol pol2cart", "x, y"),
  ...each("cart2sph sph2cart", "x, y, wide"),
  ...each("del2 rot90 sortrows vecnorm", "X"),
  ...each("hilb magic", "1000"),
  ...each("hankel vander meshgrid ndgrid", "k"),
  ...each("pagetranspose pagectranspose pageinv pageeig pagesvd", "pages"),
  ...each("pagemtimes pagemldivide", "pages, pages"),
  ...each("sprand sprandn", "1e4, 1e4, 0.01"),
  ...lines(`accumarray(whole, x); blkdiag(A, B); cross(horzcat(x, y, t), horzcat(t, x, y)); ind2sub([1000, 1000], order)
    sub2ind([30, 30], whole, whole); ipermute(cube, [3, 1, 2]); lookup(knots, unit); merge(mask, x, y); nthroot(wide, 5)
    realpow(wide, y); primes(1e6); randi(10, 1000); randperm(1e6); repelem(k, 1000); gammaincinv(unit, 7.5)
    interp2(X, 1); interpn(X, 1); interpft(x, 2e6); ppder(pieces); ppint(pieces); polyder(x); polyint(x)
    lscov(thin, v); lsqnonneg(thin, v); symrcm(G); rfft(x); irfft(z); calc("x .* y + 1", { x, y }) | x .* y + 1
    ac2poly(acf); ac2rc(acf); corrmtx(short, 100); enbw(bell); is2rc(x); lar2rc(x); rc2is(x); rc2lar(x); stepz(b, a, 1e6)
    dpss(1e4, 4); pmtm(short); plomb(x, t); peakprominences(unit); freqspace(1e6); rcosdesign(0.25, 1000, 1000)
    gaussdesign(0.3, 1000, 1000)`),
];

const statistics = [
  ...each("quantile prctile iqr mode range skewness kurtosis zscore hist normpdf normcdf", "x"),
  ...each("cov corr corrcoef", "thin"),
  ...each("movmean movmedian movsum movstd movmax movmin", "x, 25"),
  ...each("tpdf tcdf tinv chi2pdf chi2cdf chi2inv", "unit, 7"),
  ...each("fpdf fcdf finv gampdf gamcdf gaminv betapdf betacdf betainv", "unit, 2.5, 6.5"),
  ...lines('norminv(unit); histc(unit, knots); fillmissing(rdivide(times(x, mask), mask), "linear")'),
];

export const calls = {
  everyday,
  statistics,
  arrays,
  sparse,
  dense,
  transforms,
  polynomials,
  signal,
  windows,
  special,
  timeseries,
};

/** The exports that have no such size, by reason. */
export const untimed = {
  "classes and settings": `Decomposition Figure NDArray OctavoError SparseMatrix setLimits setThreads info onWarning rng
    fftw svd_driver`,
  "touch no element": "ndarray size ndims numel issparse iscomplex isreal isempty isscalar isvector mkpp",
  "take two numbers": "givens planerot",
  "draw figures": "freqz_plot freqs_plot zplane strips wvtool",
  "are timed by solvers.mjs": `fzero fminbnd fminsearch fminunc fsolve lsqnonlin lsqcurvefit qp sqp integral integral2 quadgk
    ode45 ode23s ode15s`,
  "take or make a recursive filter, whose order rounding keeps small": `residue residuez residued filtord tf2zp tf2ss tf2sos
    sos2tf sos2zp sos2ss ss2tf ss2zp zp2tf zp2ss zp2sos pei_tseng_notch iirlp2mb buttap besselap cheb1ap cheb2ap ellipap
    ncauer butter cheby1 cheby2 ellip besself impinvar invimpinvar bilinear sftrans cell2sos sos2cell
    eqtflength impzlength lp2lp lp2hp lp2bp lp2bs`,
  "estimate an order": "buttord cheb1ord cheb2ord ellipord kaiserord firpmord",
};
