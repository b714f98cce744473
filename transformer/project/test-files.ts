const TEST_FILE = /(^|[\\/])(tests?|specs?|__tests__|__mocks__|e2e)[\\/]|[.\-_](test|spec)\.[cm]?[jt]sx?$/;

/** Whether a path, as from the project's folder, is that of a test or of what only tests use. */
export function isTestFile(path: string): boolean {
  return TEST_FILE.test(path);
}
