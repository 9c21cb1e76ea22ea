import { testRecordedCases } from "../support/recorded.mjs";

testRecordedCases("fft");
testRecordedCases("array", (name) => name === "conv" || name === "conv2");
