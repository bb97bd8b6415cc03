// Piscina would `require` a thread's module. If a thread is terminated while `require` links ES modules, Node 20 aborts
// the whole process. So Piscina is given this file, which imports the module, and Piscina waits for the promise.
export = import(process.argv[2]).then((module) => module.default);
