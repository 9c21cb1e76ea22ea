export { corr, corrcoef, cov } from "./covariance.js";
export { fillmissing } from "./fillmissing.js";
export { betacdf, betainv, betapdf, chi2cdf, chi2inv, chi2pdf, gamcdf, gaminv, gampdf } from "./gamma-and-beta.js";
export { hist, histc } from "./histograms.js";
export { mode } from "./mode.js";
export { kurtosis, skewness, zscore } from "./moments.js";
export { movmax, movmean, movmedian, movmin, movstd, movsum } from "./moving.js";
export { fcdf, finv, fpdf, normcdf, norminv, normpdf, tcdf, tinv, tpdf } from "./normal-t-and-f.js";
export { iqr, prctile, quantile, range } from "./quantiles.js";
