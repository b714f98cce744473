import entry = require("../ts-patch.js");

export = entry.default;
