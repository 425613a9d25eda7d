const Sequencer = require('@jest/test-sequencer').default;

const inBrowser = ({ path }) => /test[\\/]console[\\/]/.test(path);

/** The console's tests go first and together, while the workers still hold the server that they have loaded. */
module.exports = class extends Sequencer {
  async sort(tests) {
    return (await super.sort(tests)).sort((one, other) => inBrowser(other) - inBrowser(one));
  }
};
