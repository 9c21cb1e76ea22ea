import { testRecordedCases } from "../support/recorded.mjs";

testRecordedCases("linalg");
