import type { CheckedFormat } from "../core/constraints.js";

const WORD = "[a-zA-Z0-9]{1,60}";
const HOST = `${WORD}(?:[-.]${WORD})*`;
const HEX = "[0-9a-fA-F]";
const GROUP = `${HEX}{1,4}`;
const OCTET = "(?:\\d|[1-9]\\d|1\\d\\d|2[0-4]\\d|25[0-5])";
const DAY = "(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)";
const DATE = `(?:(?:19|20|\\d\\d)\\d\\d-${DAY}|20[02468][048]-02-29)`;
const CLOCK = "(?:[01]\\d|2[0-3]):[0-5]\\d";
const TAIL = "(?:/[\\w.~-]*)*(?:\\?[\\w=&]+)?(?:#\\w+)?";
const TIME = `${CLOCK}:[0-5]\\d(?:\\.\\d{1,9})?(?:Z|[+-]${CLOCK})`;
const COUNT = "\\d{1,4}";
const PERIOD = `T(?:${COUNT}H(?:${COUNT}M)?|${COUNT}M(?:${COUNT}S)?|${COUNT}S)`;
const LABEL = "[a-zA-Z0-9]{1,20}(?:-[a-zA-Z0-9]{1,20})?";
const POINTER = "(?:/(?:\\w|~[01])*)*";

const EMAIL = { example: "user@example.com", pattern: `${WORD}(?:[._+-]${WORD})*@${HOST}\\.[a-z]{2,20}` };
const HOSTNAME = { example: "example.com", pattern: `${LABEL}(?:\\.${LABEL})*` };
const URI = {
  example: "https://example.com/",
  pattern: `(?:https?|[a-z]+)://${HOST}(?::[1-9]\\d{0,3})?${TAIL}|[a-z]+:${WORD}(?:[:@.]${WORD})*`,
};
const URI_REFERENCE = { example: "", pattern: `(?:${WORD})?${TAIL}|${URI.pattern}` };

/** For each format, its neutral value, and a pattern for the usual ones of its values. */
export const FORMATS: Record<CheckedFormat, { example: string; pattern: string }> = {
  email: EMAIL,
  uri: URI,
  uuid: {
    example: "00000000-0000-0000-0000-000000000000",
    pattern: `${HEX}{8}-${HEX}{4}-[1-8]${HEX}{3}-[89ab]${HEX}{3}-${HEX}{12}`,
  },
  date: { example: "1970-01-01", pattern: DATE },
  "date-time": {
    example: "1970-01-01T00:00:00Z",
    pattern: `${DATE}T${TIME}`,
  },
  ipv4: { example: "0.0.0.0", pattern: `${OCTET}(?:\\.${OCTET}){3}` },
  ipv6: {
    example: "::",
    pattern: `${GROUP}(?::${GROUP}){7}|(?:${GROUP}(?::${GROUP}){0,3})?::(?:${GROUP}(?::${GROUP}){0,2})?`,
  },
  time: { example: "00:00:00Z", pattern: TIME },
  duration: {
    example: "PT0S",
    pattern: `P(?:${COUNT}W|${PERIOD}|(?:${COUNT}Y(?:${COUNT}M)?|${COUNT}M(?:${COUNT}D)?|${COUNT}D)(?:${PERIOD})?)`,
  },
  hostname: HOSTNAME,
  "idn-hostname": HOSTNAME,
  "idn-email": EMAIL,
  "uri-reference": URI_REFERENCE,
  iri: URI,
  "iri-reference": URI_REFERENCE,
  "uri-template": { example: "", pattern: `(?:https?://${HOST})?(?:/?${WORD}|/|\\{[+#/?]?${WORD}\\})*` },
  "json-pointer": { example: "", pattern: POINTER },
  "relative-json-pointer": { example: "0", pattern: `(?:0|[1-9]\\d{0,2})(?:#|${POINTER})` },
  regex: { example: "", pattern: "\\^?(?:[\\w.][*+?]?)*\\$?" },
};
