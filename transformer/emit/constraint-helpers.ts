// The emitted checks of lengths, multiples and unique items.

/** A function that emitted checks call with a value, `v`. */
export interface Routine {
  name: string;
  text: string;
  needs: Routine[];
}

/** A helper has to stay on one line, so the body's lines are joined. Further parameters follow the name, after commas. */
export function routine(head: string, body: string, ...needs: Routine[]): Routine {
  const [name = head, ...parameters] = head.split(",");
  return { name, text: `function ${name}(${["v", ...parameters].join()}){${body.replace(/\n\s*/g, "")}}`, needs };
}

/**
 * Whether the shortest decimal of a number is a multiple of `digits` times ten to the `power`. `scale` makes that step
 * whole, or is 0. While the scaled value has at most 15 digits, doubles give the answer exactly.
 */
export const MULTIPLE = routine(
  "isMultiple,digits,power,scale",
  `var G=globalThis,whole=G.Math.round(v*scale);
  if(scale&&whole<1e15&&whole>-1e15)return whole/scale===v&&whole%digits===0;
  if(v-v!==0)return false;
  var parts=v.toExponential().split("e"),shift=parts[1]-(parts[0].split(".")[1]||"").length-power;
  return shift>=0&&!(G.BigInt(parts[0].replace(".","")+"0".repeat(shift))%G.BigInt(digits))`,
);

export const LENGTH = routine("codePoints", "for(var i=0,c=0;i<v.length;c++)i+=v.codePointAt(i)>65535?2:1;return c");

/**
 * Numbers each distinct value, an object by the numbers of its parts, without recursion. An object is equal only to
 * itself where a cycle returns to it, and if it has getters or hidden state.
 *
 * Equal items have the same size. So the items are numbered in rounds, each with a higher limit on size, until at most
 * one is left. The largest item is thus never read much further than the second largest, and the lists of a tree do not
 * each read all that lies below them. Nothing is remembered between calls, since a value may change.
 */
const UNIQUE_VALUES = routine(
  "hasUniqueValues",
  `var G=globalThis,O=G.Object,ids=new G.Map(),sizes=new G.Map(),texts=new G.Map(),seen=new G.Set(),count=0;
  function id(m,x){var n=m.get(x);if(n===void 0)m.set(x,n=count++);return n}
  function open(x){
    if(typeof x!=="object"||x===null||ids.has(x))return;
    id(ids,x);
    var tag=O.prototype.toString.call(x),parts=[],keys,d,j;
    if(tag==="[object Date]")parts.push(+x);
    else if(G.Array.isArray(x))parts=x;
    else if(tag!=="[object Object]"||!(keys=O.keys(x).sort()).length&&(d=O.getPrototypeOf(x))&&O.getPrototypeOf(d))return;
    else for(j=0;j<keys.length;j++){
      d=O.getOwnPropertyDescriptor(x,keys[j]);
      if(!d||d.get)return;
      parts.push(keys[j],d.value)
    }
    return{of:x,parts:parts,length:parts.length,at:0,text:tag,size:1}
  }
  function number(item,limit){
    for(var top={parts:[item],length:1,at:0,text:"",size:0},stack=[],total=0,x,inner,size;total<=limit;){
      if(top.at<top.length){
        if(inner=open(x=top.parts[top.at++])){stack.push(top);top=inner;total++;continue}
        total+=size=sizes.get(x)||1
      }else if(stack.length){
        ids.set(x=top.of,id(texts,top.text));
        sizes.set(x,size=top.size);
        top=stack.pop()
      }else return ids.get(item);
      top.size+=size;
      top.text+=","+id(ids,x)
    }
    for(;stack.length;top=stack.pop())ids.delete(top.of)
  }
  var left=G.Array.from(new G.Set(v));
  if(left.length<v.length)return false;
  for(var limit=32;left.length>1;limit*=4){
    for(var i=0,larger=[],n;i<left.length;i++){
      if((n=number(left[i],limit))===void 0)larger.push(left[i]);
      else if(seen.size===seen.add(n).size)return false
    }
    left=larger
  }
  return true`,
);

/** A list of primitives needs no numbering, and a short one no table. */
export const UNIQUE = routine(
  "isUnique",
  `for(var i=0,j,x,seen=v.length>12&&new globalThis.Set();i<v.length;i++){
    x=v[i];
    if(typeof x==="object"&&x!==null||x!==x)return v.length<2||hasUniqueValues(v);
    if(seen){if(seen.add(x).size<=i)return false}
    else for(j=0;j<i;j++)if(v[j]===x)return false
  }
  return true`,
  UNIQUE_VALUES,
);
