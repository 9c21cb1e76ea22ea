import { testRecordedCases } from "../support/recorded.mjs";

testRecordedCases("sparse");
