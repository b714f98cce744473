// The emitted checks of string formats.

import type { CheckedFormat } from "../../runtime/core/constraints.js";
import { routine } from "./constraint-helpers.js";
import type { Routine } from "./constraint-helpers.js";

// These expressions repeat only single characters without a limit, and never two runs that could trade characters.
// So they take linear time, and the engine keeps no stack for them.

const DATE = routine(
  "isDate",
  String.raw`var m=/^(\d{4})-(0[1-9]|1[0-2])-(\d\d)$/.exec(v);
  return!!m&&m[3]>0&&m[3]<=(m[2]==="02"?m[1]%(m[1]%100?4:400)?28:29:/0[469]|11/.test(m[2])?30:31)`,
);

/** A leap second is the last of a day in UTC. */
const TIME = routine(
  "isTime",
  String.raw`var m=/^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i.exec(v);
  return!!m&&(m[3]<60||(m[1]*60+ +m[2]-(m[4]?(m[4]+1)*(m[5]*60+ +m[6]):0)+1)%1440===0)`,
);

const DATE_TIME = routine(
  "isDateTime",
  `return(v[10]==="T"||v[10]==="t")&&isDate(v.slice(0,10))&&isTime(v.slice(11))`,
  DATE,
  TIME,
);

const DURATION = routine(
  "isDuration",
  String.raw`return/^P(?:\d+W|(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)$/.test(v)&&!/[PT]$/.test(v)`,
);

const HOSTNAME = routine(
  "isHostname",
  String.raw`if(v.endsWith("."))v=v.slice(0,-1);
  return v.length<254&&v.split(".").every(function(x){return/^[a-z\d-]{1,63}$/i.test(x)&&!/^-|-$/.test(x)})`,
);

const IPV4 = routine("isIpv4", String.raw`return/^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){4}$/.test(v+".")`);

const IPV6 = routine(
  "isIpv6",
  String.raw`if(v.length>45)return false;
  var at=v.lastIndexOf(":")+1,halves=(isIpv4(v.slice(at))?v.slice(0,at)+"0:0":v).split("::"),
  groups=halves.filter(function(x){return x}).join(":"),count=groups?groups.split(":").length:0;
  return(halves.length===2?count<8:halves.length===1&&count===8)&&(!count||/^(?:[\da-f]{1,4}:){1,8}$/i.test(groups+":"))`,
  IPV4,
);

const EMAIL = routine(
  "isEmail",
  String.raw`if(!/^[\w!#$%&'*+\/=?^\x60{|}~.-]+@[a-z\d.-]+$/i.test(v)||/^\.|\.[.@]/.test(v))return false;
  var host=v.slice(v.indexOf("@")+1);
  return host.includes(".")&&!/^[.-]|[.-]$|\.-|-\./.test(host)`,
);

const URI = routine(
  "isUri",
  String.raw`var m=/^[a-z][a-z\d+.-]*:(?:\/{2}([^\/?#]*))?/i.exec(v);
  if(!m||/[^\w.~!$&'()*+,;=:@\/?#%[\]-]|%(?![\da-f]{2})/i.test(v))return false;
  var rest=v.slice(m[0].length),authority=m[1]||"",at=authority.indexOf("@")+1,
  host=/^(?:\[([^\]]*)\]|[^:@[\]]*)(?::\d*)?$/.exec(authority.slice(at));
  return!!host&&!/[[\]]/.test(authority.slice(0,at)+rest)&&rest.indexOf("#")===rest.lastIndexOf("#")&&
  (host[1]===void 0||isIpv6(host[1])||/^v[\da-f]+\.[^%@[]+$/i.test(host[1]))`,
  IPV6,
);

const URI_REFERENCE = routine("isUriReference", String.raw`return isUri(/^[^\/?#:]*:/.test(v)?v:"a:"+v)`, URI);

const URI_TEMPLATE = routine(
  "isUriTemplate",
  String.raw`function isVariable(x){return/^[\w%.]+(?::[1-9]\d{0,3}|[*])?$/.test(x)&&!/^\.|\.(?![\w%])/.test(x)}
  return!/%(?![\da-f]{2})/i.test(v)&&!/[\0- "'<>\\^\x60{|}\x7f]/.test(v.replace(/\{[+#.\/;?&=,!@|]?([^{}]*)\}/g,
  function(all,names){return names.split(",").every(isVariable)?"":all}))`,
);

const POINTER = routine("isJsonPointer", `return(v===""||v[0]==="/")&&!/~(?![01])/.test(v)`);

const RELATIVE_POINTER = routine(
  "isRelativeJsonPointer",
  String.raw`var rest=v.replace(/^(?:0|[1-9]\d*)/,"");return rest!==v&&(rest==="#"||isJsonPointer(rest))`,
  POINTER,
);

/** The international form of a format, in which each character beyond ASCII may stand where `standIn` may. */
function international(name: string, format: Routine, characters: string, standIn: string): Routine {
  return routine(name, `return ${format.name}(v.replace(/${characters}/gu,"${standIn}"))`, format);
}

const LETTERS = String.raw`[\p{L}\p{M}\p{N}]`;
const BEYOND_ASCII = String.raw`[^\0-\x9f]`;

export const FORMATS: Record<CheckedFormat, Routine> = {
  email: EMAIL,
  uri: URI,
  uuid: routine("isUuid", String.raw`return/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(v)`),
  date: DATE,
  "date-time": DATE_TIME,
  ipv4: IPV4,
  ipv6: IPV6,
  time: TIME,
  duration: DURATION,
  hostname: HOSTNAME,
  "idn-hostname": international("isIdnHostname", HOSTNAME, LETTERS, "a"),
  "idn-email": international("isIdnEmail", EMAIL, String.raw`[^\0-\x9f\s]`, "a"),
  "uri-reference": URI_REFERENCE,
  iri: international("isIri", URI, BEYOND_ASCII, "%20"),
  "iri-reference": international("isIriReference", URI_REFERENCE, BEYOND_ASCII, "%20"),
  "uri-template": URI_TEMPLATE,
  "json-pointer": POINTER,
  "relative-json-pointer": RELATIVE_POINTER,
  regex: routine("isRegex", "try{return!!new globalThis.RegExp(v)}catch(e){return false}"),
};
