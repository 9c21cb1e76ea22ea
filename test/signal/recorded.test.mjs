import { testRecordedCases } from "../support/recorded.mjs";

for (const group of ["signal", "spectra", "timeseries"]) testRecordedCases(group);
