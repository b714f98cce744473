import entry = require("../bundlers/webpack.js");

export = entry.default;
