import entry = require("../node/jest.js");

export = entry.default;
