import dgram from "node:dgram";
import dns from "node:dns";
import { syncBuiltinESMExports } from "node:module";
import net from "node:net";

// Node's permission model leaves out the network and signals. This is against accidents, and is no sandbox.

const ASKS_A_NAME_SERVER = /^(lookup|resolve|reverse)/;

function refuse(owner: object, names: string[], what: string): void {
  for (const name of names)
    Reflect.set(owner, name, () => {
      throw Object.assign(new Error(`quacks check --exercise refuses ${what}`), { code: "ERR_ACCESS_DENIED" });
    });
}

/** Makes each way to open a socket, or to signal a process, throw. HTTP, TLS and `fetch` all go through `net`. */
export function refuseSockets(): void {
  refuse(net.Socket.prototype, ["connect"], "sockets");
  refuse(net.Server.prototype, ["listen"], "sockets");
  refuse(dgram.Socket.prototype, ["bind", "connect", "send"], "sockets");
  for (const api of [dns, dns.promises]) {
    const names = Object.keys(api).filter((name) => ASKS_A_NAME_SERVER.test(name));
    refuse(api, names, "sockets");
    // A resolver has no `lookup`, and getting one that throws does it no harm.
    refuse(api.Resolver.prototype, names, "sockets");
  }
  refuse(process, ["kill", "_kill", "_debugProcess"], "to signal processes");
  syncBuiltinESMExports();
}
