"""Starts a checker. Arguments: script, dmoj or parse; the checker's path; and its own arguments."""
import sys

mode, path = sys.argv[1:3]
del sys.argv[:2]
sys.path.insert(0, path.rpartition('/')[0])


def fail(kind, error, trace):
    # An exit status could be taken for a verdict, so an exception that is not caught ends in a trap.
    import posix

    while trace and trace.tb_next:
        trace = trace.tb_next
    place = f' (line {trace.tb_lineno})' if trace and not isinstance(error, SyntaxError) else ''
    print(f'{kind.__name__}: {error}{place}', file=sys.stderr, flush=True)
    posix.abort()


sys.excepthook = fail
# The module site would add these, and takes longer to import than most checks take.
__builtins__.exit = __builtins__.quit = sys.exit

with open(path, 'rb') as source:
    code = compile(source.read(), path.removeprefix('/package/'), 'exec')

if mode == 'script':
    main = sys.modules['__main__'] = type(sys)('__main__')
    main.__file__ = path
    sys.stdout.reconfigure(write_through=True, line_buffering=not sys.stdout.seekable())
    exec(code, main.__dict__)
elif mode == 'dmoj':
    import dmoj_host

    dmoj_host.run(code, *sys.argv[1:])
