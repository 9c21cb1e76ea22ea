import { testRecordedCases } from "../support/recorded.mjs";

testRecordedCases("filter-design");
