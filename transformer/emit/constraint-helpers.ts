import type { StringFormat } from "../../runtime/core/format.js";

/** A function of one argument, `v`, that emitted checks call. */
export interface Routine {
  name: string;
  text: string;
  needs: Routine[];
}

/** A helper has to stay on one line, so the body's lines are joined. */
function routine(name: string, body: string, ...needs: Routine[]): Routine {
  return { name, text: `function ${name}(v){${body.replace(/\n\s*/g, "")}}`, needs };
}

export const LENGTH = routine("codePoints", "for(var i=0,c=0;i<v.length;c++)i+=v.codePointAt(i)>65535?2:1;return c");

/**
 * Numbers each distinct value, an object by the numbers of its parts, so each object is opened once and without
 * recursion. An object is equal only to itself where a cycle returns to it, and if it has getters or hidden state.
 */
const UNIQUE_VALUES = routine(
  "hasUniqueValues",
  `var G=globalThis,O=G.Object,ids=new G.Map(),texts=new G.Map(),seen=new G.Set(),count=0;
  function id(m,x){var n=m.get(x);if(n===void 0)m.set(x,n=count++);return n}
  function open(x,stack){
    if(typeof x!=="object"||x===null||ids.has(x))return;
    id(ids,x);
    var tag=O.prototype.toString.call(x),parts=[tag],keys,d,j;
    if(tag==="[object Date]")parts.push(+x);
    else if(G.Array.isArray(x))for(j=0;j<x.length;j++)parts.push(x[j]);
    else if(tag!=="[object Object]"||!(keys=O.keys(x).sort()).length&&(d=O.getPrototypeOf(x))&&O.getPrototypeOf(d))return;
    else for(j=0;j<keys.length;j++){
      d=O.getOwnPropertyDescriptor(x,keys[j]);
      if(!d||d.get)return;
      parts.push(keys[j],d.value)
    }
    stack.push({of:x,parts:parts,at:0})
  }
  for(var i=0,stack=[],top;i<v.length;i++){
    var item=v[i];
    for(open(item,stack);top=stack[stack.length-1];){
      if(top.at<top.parts.length)open(top.parts[top.at++],stack);
      else ids.set(stack.pop().of,id(texts,top.parts.map(function(x){return id(ids,x)}).join()))
    }
    if(seen.size===seen.add(id(ids,item)).size)return false
  }
  return true`,
);

/** A list of primitives needs no numbering, and a short one no table. */
export const UNIQUE = routine(
  "isUnique",
  `for(var i=0,j,x,seen=v.length>12&&new globalThis.Set();i<v.length;i++){
    x=v[i];
    if(typeof x==="object"&&x!==null||x!==x)return hasUniqueValues(v);
    if(seen){if(seen.add(x).size<=i)return false}
    else for(j=0;j<i;j++)if(v[j]===x)return false
  }
  return true`,
  UNIQUE_VALUES,
);

// These expressions repeat only single characters without a limit, and never two runs that could trade characters.
// So they take linear time, and the engine keeps no stack for them.

const DATE = routine(
  "isDate",
  String.raw`var m=/^(\d{4})-(0[1-9]|1[0-2])-(\d\d)$/.exec(v);
  return!!m&&m[3]>0&&m[3]<=(m[2]==="02"?m[1]%(m[1]%100?4:400)?28:29:/0[469]|11/.test(m[2])?30:31)`,
);

/** A leap second is the last of a day in UTC. */
const DATE_TIME = routine(
  "isDateTime",
  String.raw`var m=/^(.{10})t([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i.exec(v);
  return!!m&&isDate(m[1])&&(m[4]<60||(m[2]*60+ +m[3]-(m[5]?(m[5]+1)*(m[6]*60+ +m[7]):0)+1)%1440===0)`,
  DATE,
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

export const FORMATS: Record<StringFormat, Routine> = {
  email: EMAIL,
  uri: URI,
  uuid: routine("isUuid", String.raw`return/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(v)`),
  date: DATE,
  "date-time": DATE_TIME,
  ipv4: IPV4,
  ipv6: IPV6,
};
