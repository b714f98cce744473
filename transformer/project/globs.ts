import path from "node:path";
import type { PlatformPath } from "node:path";
import picomatch from "picomatch";

/** Which files an option picks: all, none, or those that its globs match. Nothing, if it is none of these. */
export function fileFilter(
  option: unknown,
  configFile: string,
  platform: PlatformPath = path,
): ((file: string) => boolean) | undefined {
  if (typeof option === "boolean") return () => option;
  const globs: unknown[] = Array.isArray(option) ? option : [option];
  if (!globs.every((glob): glob is string => typeof glob === "string" && glob !== "")) return undefined;
  const ignore = globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
  const wanted = globs.filter((glob) => !glob.startsWith("!"));
  const matches = picomatch(wanted.length || !ignore.length ? wanted : "**", { dot: true, ignore });
  const directory = platform.dirname(platform.resolve(configFile));
  return (file) => matches(platform.relative(directory, platform.resolve(file)).replaceAll(platform.sep, "/"));
}
