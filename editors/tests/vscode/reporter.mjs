// Reports in the form that the other parts of editors/test use.
export default async function* report(events) {
  let passed = 0;
  let failed = 0;
  for await (const { type, data } of events) {
    if (type === "test:stdout" || type === "test:stderr") {
      yield data.message;
    } else if (type === "test:pass" && !data.skip) {
      passed += 1;
      yield `ok    ${data.name}\n`;
    } else if (type === "test:fail") {
      failed += 1;
      const error = data.details.error.cause ?? data.details.error;
      yield `FAIL  ${data.name}\n${String(error.stack ?? error).replace(/^/gm, "      ")}\n`;
    }
  }
  yield `${passed} passed, ${failed} failed\n`;
}
