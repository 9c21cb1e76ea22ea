import { testRecordedCases } from "../support/recorded.mjs";

const ELSEWHERE = "conv conv2 deconv poly polyval polyfit roots residue cplxpair interp1 spline".split(" ");

testRecordedCases("array", (name) => !ELSEWHERE.includes(name));
