"""The part of DMOJ's modules that checkers and interactive graders use. The result goes to the file `result`."""
import sys

Namespace = type(sys.implementation)


class CheckerResult:
    def __init__(self, passed, points, feedback=None, extended_feedback=None):
        self.passed, self.points, self.feedback, self.extended_feedback = passed, points, feedback, extended_feedback


class WrongAnswer(BaseException):
    pass


class InteractiveGrader:
    pass


def utf8bytes(text):
    return text.encode() if isinstance(text, str) else text


def utf8text(data, errors='strict'):
    return data.decode('utf-8', errors) if isinstance(data, bytes) else data


def standard(process_output, judge_output, **_):
    def lines(text):
        return [line.split() for line in utf8bytes(text).splitlines() if line.strip()]

    return lines(process_output) == lines(judge_output)


class Interactor:
    def __init__(self):
        self.rest = None

    def filled(self, data):
        if not data:
            raise IOError('The program has ended')
        return data

    def read(self):
        return self.filled(sys.stdin.buffer.read())

    def readln(self, strip_newline=True):
        line = self.filled(sys.stdin.buffer.readline())
        return line.rstrip() if strip_newline else line

    def readtoken(self, delim=None):
        parts = (self.rest or self.readln()).split(delim, 1)
        self.rest = parts[1] if len(parts) > 1 else None
        return parts[0] if parts else b''

    def readnumber(self, kind, low, high, delim):
        token = self.readtoken(delim)
        try:
            number = kind(token)
        except ValueError:
            raise WrongAnswer(f'"{utf8text(token[:20], "replace")}" is no {kind.__name__}')
        if not low <= number <= high:
            raise WrongAnswer(f'{number} is not from {low} to {high}')
        return number

    def readint(self, lo=float('-inf'), hi=float('inf'), delim=None):
        return self.readnumber(int, lo, hi, delim)

    def readfloat(self, lo=float('-inf'), hi=float('inf'), delim=None):
        return self.readnumber(float, lo, hi, delim)

    def write(self, value):
        sys.stdout.buffer.write(str(value).encode())
        sys.stdout.buffer.flush()

    def writeln(self, value):
        self.write(f'{value}\n')

    def close(self):
        import posix

        posix.close(1)


MODULES = {
    'dmoj': {},
    'dmoj.error': {'InternalError': type('InternalError', (Exception,), {})},
    'dmoj.result': {'CheckerResult': CheckerResult, 'Result': Namespace},
    'dmoj.utils': {},
    'dmoj.utils.unicode': {'utf8bytes': utf8bytes, 'utf8text': utf8text},
    'dmoj.checkers': {},
    'dmoj.checkers.standard': {'check': standard},
    'dmoj.graders': {},
    'dmoj.graders.interactive': {'InteractiveGrader': InteractiveGrader, 'WrongAnswer': WrongAnswer},
}


def read(path):
    with open(path, 'rb') as file:
        return file.read()


def check(checker, case, args):
    given = __import__('json').loads(args) if args else {}
    output = read('output')
    known = {
        'judge_input': case.input_data(),
        'point_value': case.points,
        'submission_source': read('code'),
        'submission_language': 'BF',
        'case_position': case.position,
        'batch': case.batch,
        'binary_data': False,
        'execution_time': 0.0,
        'problem_id': 'problem',
        'case': case,
        'result': Namespace(case=case, proc_output=output, result_flag=0, execution_time=0.0, max_memory=0),
    }
    try:
        return checker(output, case.output_data(), **{**given, **known})
    except UnicodeDecodeError:
        return CheckerResult(False, 0, 'The output is not valid text')


def interact(grader, case):
    try:
        return grader.interact(case, Interactor())
    except WrongAnswer as wrong:
        return CheckerResult(False, 0, str(wrong))
    except IOError:
        return False


def run(code, role, points, position, batch, args=''):
    for name, members in MODULES.items():
        module = sys.modules[name] = type(sys)(name)
        module.__dict__.update(members)
        parent, _, last = name.rpartition('.')
        if parent:
            setattr(sys.modules[parent], last, module)
    own = {'__name__': 'checker'}
    exec(code, own)
    worth = int(points) if points.isdigit() else float(points)
    case = Namespace(
        points=worth,
        position=int(position),
        batch=int(batch),
        input_data=lambda: read('input'),
        output_data=lambda: read('answer'),
    )
    result = interact(own['Grader'](), case) if role == 'interact' else check(own['check'], case, args)
    if not isinstance(result, CheckerResult):
        result = CheckerResult(result, worth if result else 0)
    words = '\n'.join(filter(None, [result.feedback, result.extended_feedback]))
    with open('result', 'w', errors='replace') as file:
        file.write(f'{int(bool(result.passed))}\n{float(result.points)}\n{words}')
