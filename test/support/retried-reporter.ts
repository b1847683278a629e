import { appendFileSync } from "node:fs";
import type { Reporter, TestCase } from "vitest/node";

/** Adds each test that needed a second try to a file, with what went wrong the first time. */
export class RetriedReporter implements Reporter {
  constructor(private readonly file: string) {}

  onTestCaseResult(test: TestCase): void {
    if (!test.diagnostic()?.retryCount) return;
    const { state, errors } = test.result();
    const [cause] = (errors?.[0]?.message ?? "").split("\n");
    appendFileSync(this.file, `${test.module.relativeModuleId} > ${test.fullName} (then ${state}): ${cause}\n`);
  }
}
