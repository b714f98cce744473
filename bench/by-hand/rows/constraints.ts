import { coerce, quacksLike } from "quacks";
import { rowsOf, source } from "../row.js";
import type { Echo, Kind } from "../row.js";

/**
 * @integer
 * @minimum 1
 * @maximum 65535
 */
type Port = number;
/** @pattern ^[a-z]+\d*$ */
type Slug = string;
/** @maxLength 20 */
type Nickname = string;
/** @uniqueItems */
type Tags = string[];
/** @format email */
type Email = string;
/** @format uuid */
type Uuid = string;
/** @format date */
type Day = string;
/** @format date-time */
type Moment = string;
/** @format uri */
type Link = string;
/** @format ipv4 */
type Address = string;

const EMAIL = /^[\w%+-]+(\.[\w%+-]+)*@([a-z\d]([a-z\d-]*[a-z\d])?\.)+[a-z]+$/i;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const MOMENT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;
const ADDRESS = /^((25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;

const kinds: Kind[] = [
  {
    name: "range",
    make: (id) => id + 1,
    misuse: 0,
    quacks: (value) => quacksLike<Port>(value),
    view: coerce<Echo<Port>>(source),
    hand: (value) => typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= 65535,
  },
  {
    name: "pattern",
    make: (id) => `pond${id}`,
    misuse: "A",
    quacks: (value) => quacksLike<Slug>(value),
    view: coerce<Echo<Slug>>(source),
    hand: (value) => typeof value === "string" && /^[a-z]+\d*$/.test(value),
  },
  {
    name: "length",
    make: (id) => `duck${id}`,
    misuse: "a".repeat(21),
    quacks: (value) => quacksLike<Nickname>(value),
    view: coerce<Echo<Nickname>>(source),
    hand: (value) => typeof value === "string" && value.length <= 20,
  },
  {
    name: "uniqueItems",
    make: (id) => ["a", "b", "c", `t${id}`],
    misuse: ["a", "a"],
    quacks: (value) => quacksLike<Tags>(value),
    view: coerce<Echo<Tags>>(source),
    hand: (value) =>
      Array.isArray(value) && value.every((tag) => typeof tag === "string") && new Set(value).size === value.length,
  },
  {
    name: "email",
    make: (id) => `duck${id}@example.com`,
    misuse: "duck",
    quacks: (value) => quacksLike<Email>(value),
    view: coerce<Echo<Email>>(source),
    hand: (value) => typeof value === "string" && EMAIL.test(value),
  },
  {
    name: "uuid",
    make: () => crypto.randomUUID(),
    misuse: "1",
    quacks: (value) => quacksLike<Uuid>(value),
    view: coerce<Echo<Uuid>>(source),
    hand: (value) => typeof value === "string" && UUID.test(value),
  },
  {
    name: "date",
    make: (id) => `${2000 + id}-03-14`,
    misuse: "2000-13-01",
    quacks: (value) => quacksLike<Day>(value),
    view: coerce<Echo<Day>>(source),
    hand: (value) => typeof value === "string" && /^\d{4}-\d\d-\d\d$/.test(value) && !Number.isNaN(Date.parse(value)),
  },
  {
    name: "date-time",
    make: (id) => new Date(id * 1e9).toISOString(),
    misuse: "2000-01-01",
    quacks: (value) => quacksLike<Moment>(value),
    view: coerce<Echo<Moment>>(source),
    hand: (value) => typeof value === "string" && MOMENT.test(value) && !Number.isNaN(Date.parse(value)),
  },
  {
    name: "uri",
    make: (id) => `https://example.com/ducks/${id}?all=1`,
    misuse: "ducks",
    quacks: (value) => quacksLike<Link>(value),
    view: coerce<Echo<Link>>(source),
    hand: (value) => typeof value === "string" && URL.canParse(value),
  },
  {
    name: "ipv4",
    make: (id) => `192.0.2.${id}`,
    misuse: "1.2.3",
    quacks: (value) => quacksLike<Address>(value),
    view: coerce<Echo<Address>>(source),
    hand: (value) => typeof value === "string" && ADDRESS.test(value),
  },
];

export const rows = kinds.flatMap(rowsOf);
