import entry = require("../bundlers/esbuild.js");

export = entry.default;
