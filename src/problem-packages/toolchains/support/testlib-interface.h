// For packages that include "testlib.h" and leave it to their judge: the part of its interface that checkers and
// interactors use. A package's own copy always comes first. The names, the statuses and the words that begin a message
// are what checkers and judges rely on. The rest of a message differs from testlib's.
#pragma once
#include <algorithm>
#include <cctype>
#include <cerrno>
#include <climits>
#include <cmath>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <functional>
#include <iostream>
#include <limits>
#include <map>
#include <set>
#include <sstream>
#include <string>
#include <vector>

enum TResult { _ok, _wa, _pe, _fail, _dirt, _points, _unexpected_eof = 8, _partially = 16 };
#define _pc(percent) TResult(_partially + (percent))
#define NORETURN [[noreturn]]
#define TESTLIB_PRINTS(at) __attribute__((format(printf, at, at + 1)))

inline std::string testlib_formatted(const char *pattern, va_list values) {
  char *text;
  return vasprintf(&text, pattern, values) < 0 ? "" : [&] { std::string copy(text); free(text); return copy; }();
}
#define TESTLIB_FORMATTED(last) ({ va_list values; va_start(values, last); testlib_formatted(last, values); })

TESTLIB_PRINTS(1) inline std::string format(const char *pattern, ...) { return TESTLIB_FORMATTED(pattern); }
template <class Value> std::string vtos(const Value &value) {
  std::ostringstream text;
  text << value;
  return text.str();
}
template <class Value> std::string toString(const Value &value) { return vtos(value); }
inline bool isBlanks(int byte) { return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r'; }
inline std::string compress(std::string text) {
  if (text.size() > 60) text.replace(57, text.npos, "...");
  return text;
}
inline std::string englishEnding(int number) {
  static const char *const endings[] = {"th", "st", "nd", "rd"};
  bool isTeen = number % 100 >= 10 && number % 100 < 20;
  return endings[isTeen || unsigned(number % 10) > 3 ? 0 : number % 10];
}
inline std::string upperCase(std::string text) {
  for (char &letter : text) letter = toupper(letter);
  return text;
}
inline std::string lowerCase(std::string text) {
  for (char &letter : text) letter = tolower(letter);
  return text;
}
inline std::string trim(std::string text) {
  while (!text.empty() && isBlanks(text.back())) text.pop_back();
  return text.erase(0, text.find_first_not_of(" \t\r\n"));
}
inline double doubleDelta(double expected, double found) {
  double absolute = fabs(found - expected);
  return fabs(expected) > 1e-9 ? fmin(absolute, absolute / fabs(expected)) : absolute;
}
inline bool doubleCompare(double expected, double found, double error) {
  if (std::isnan(expected) || std::isnan(found)) return std::isnan(expected) && std::isnan(found);
  if (fabs(expected) > 1e300 || fabs(found) > 1e300) return fmin(expected, found) > 1e300 || fmax(expected, found) < -1e300;
  double allowed = error + 1e-15, one = expected * (1 - allowed), other = expected * (1 + allowed);
  return fabs(found - expected) <= allowed || (found >= fmin(one, other) && found <= fmax(one, other));
}

[[noreturn]] inline void testlib_end(TResult result, const std::string &message);

// Characters and sets in brackets, each with a count, and alternatives. Like testlib's, it never takes a byte back.
class pattern {
  std::string source;

  bool matchesOne(size_t at, size_t end, const std::string &text) const {
    size_t read = 0;
    while (at < end) {
      if (source[at] == ' ' && ++at) continue;
      if (source[at] == '(') testlib_end(_fail, "Groups in patterns need the package's own testlib.h: " + source);
      bool allowed[256] = {}, isSet = source[at] == '[', isNegated = isSet && source[at + 1] == '^';
      at += isSet + isNegated;
      auto take = [&] { return (unsigned char)source[source[at] == '\\' ? (at += 2) - 1 : at++]; };
      do {
        int first = take(), last = first;
        if (isSet && source[at] == '-' && source[at + 1] != ']' && ++at) last = take();
        while (first <= last) allowed[first++] = true;
      } while (isSet && at < end && source[at] != ']');
      at += isSet;
      int least = 1, most = 1;
      if (at < end && strchr("?*+", source[at])) least = source[at] == '+', most = source[at++] == '?' ? 1 : INT_MAX;
      else if (at < end && source[at] == '{') {
        if (sscanf(source.c_str() + at, "{%d ,%d", &least, &most) == 1) most = least;
        at = std::min(source.find('}', at), end) + 1;
      }
      int count = 0;
      for (; count < most && read < text.size() && allowed[(unsigned char)text[read]] != isNegated; read++) count++;
      if (count < least) return false;
    }
    return read == text.size();
  }

public:
  pattern(const std::string &source) : source(source) {}
  pattern(const char *source) : source(source) {}
  std::string src() const { return source; }

  bool matches(const std::string &text) const {
    bool isInSet = false;
    for (size_t start = 0, at = 0; at <= source.size(); at++) {
      if (source[at] == '\\') at++;
      else if (source[at] == '[' || source[at] == ']') isInSet = source[at] == '[';
      else if (at == source.size() || (source[at] == '|' && !isInSet)) {
        if (matchesOne(start, at, text)) return true;
        start = at + 1;
      }
    }
    return false;
  }
};

class InStream {
  using Name = const std::string &;

  std::string matching(const std::string &text, const pattern &wanted) {
    if (!wanted.matches(text)) quit(_wa, "\"" + compress(text) + "\" does not match the pattern \"" + wanted.src() + "\"");
    return text;
  }
  template <class Number> Number within(Number value, Number least, Number most, Name label) {
    if (value >= least && value <= most) return value;
    quit(_wa, (label.empty() ? "" : label + " = ") + vtos(value) + " is outside [" + vtos(least) + ", " + vtos(most) + "]");
  }
  template <class Read> auto several(int count, Read read) {
    if (count < 0) quit(_fail, "A count must not be negative");
    std::vector<decltype(read())> values;
    while (count-- > 0) values.push_back(read());
    return values;
  }

public:
  template <class Number> Number wholeIn(const std::string &token, const char *kind) {
    size_t digits = token[0] == '-' && std::numeric_limits<Number>::is_signed;
    bool isPlain = token.size() > digits && token.size() <= 21 && token.find_first_not_of("0123456789", digits) == token.npos;
    __int128 value = 0;
    for (size_t at = digits; isPlain && at < token.size(); at++) value = 10 * value + (digits ? '0' - token[at] : token[at] - '0');
    bool fits = value >= std::numeric_limits<Number>::min() && value <= std::numeric_limits<Number>::max();
    if (isPlain && fits && (token[digits] != '0' || token == "0")) return value;
    quit(_pe, "\"" + compress(token) + "\" is not " + kind);
  }
  double realIn(const std::string &token) {
    char *end;
    double value = strtod(token.c_str(), &end);
    if (!token.empty() && !*end && token.find_first_not_of("0123456789.eE+-") == token.npos) return value;
    quit(_pe, "\"" + compress(token) + "\" is not a number");
  }

  FILE *file = nullptr;
  std::string name;
  bool isOutput = false;
  size_t maxFileSize, maxTokenLength, maxMessageLength;

  void open(FILE *opened, const char *path) {
    file = opened, name = path;
    if (!file) testlib_end(_fail, "There is no file " + name);
  }
  void close() {}

  // What is wrong in the input or the answer is the checker's own failure.
  [[noreturn]] void quit(TResult result, const std::string &message) {
    isOutput ? testlib_end(result, message) : testlib_end(_fail, message + " (" + name + ")");
  }
  [[noreturn]] void quits(TResult result, const std::string &message) { quit(result, message); }
  [[noreturn]] TESTLIB_PRINTS(3) void quitf(TResult result, const char *message, ...) { quit(result, TESTLIB_FORMATTED(message)); }
  TESTLIB_PRINTS(4) void quitif(bool condition, TResult result, const char *message, ...) { if (condition) quit(result, TESTLIB_FORMATTED(message)); }
  TESTLIB_PRINTS(3) void ensuref(bool condition, const char *message, ...) { if (!condition) quit(_wa, TESTLIB_FORMATTED(message)); }
  void testlib_ensure(bool condition, const char *text) { ensuref(condition, "%s does not hold", text); }

  int peek() { return file ? ungetc(getc(file), file) : EOF; }
  char curChar() { return peek(); }
  char nextChar() { return file ? getc(file) : EOF; }
  char readChar() { return nextChar(); }
  char readChar(char wanted) {
    if (nextChar() != wanted) quit(_pe, std::string("The next character must be '") + wanted + "'");
    return wanted;
  }
  char readSpace() { return readChar(' '); }
  void skipChar() { nextChar(); }
  void unreadChar(char byte) { ungetc((unsigned char)byte, file); }
  void skipBlanks() { while (isBlanks(peek())) skipChar(); }

  bool eof() { return peek() == EOF; }
  bool seekEof() { return skipBlanks(), eof(); }
  bool eoln() {
    int byte = (peek() == '\r' ? (skipChar(), peek() == '\n' ? '\n' : (unreadChar('\r'), '\r')) : peek());
    if (byte == '\n') skipChar();
    return byte == '\n' || byte == EOF;
  }
  bool seekEoln() {
    while (peek() == ' ' || peek() == '\t') skipChar();
    return eoln();
  }
  void readEoln() { quitif(!eoln(), _pe, "The line must end here"); }
  void readEof() { quitif(!eof(), _pe, "The file must end here"); }
  void nextLine() { readLine(); }

  std::string readLine() {
    std::string line;
    while (!eoln()) line += nextChar();
    return line;
  }
  std::string readToken() {
    if (seekEof()) quit(_pe, "The file ends too early");
    std::string token;
    for (int byte = peek(); byte != EOF && !isBlanks(byte); byte = peek()) token += nextChar();
    return token;
  }
  std::string readLine(const pattern &wanted, Name = "") { return matching(readLine(), wanted); }
  std::string readToken(const pattern &wanted, Name = "") { return matching(readToken(), wanted); }

  int readInt() { return wholeIn<int>(readToken(), "an integer of 32 bits"); }
  long long readLong() { return wholeIn<long long>(readToken(), "an integer of 64 bits"); }
  unsigned long long readUnsignedLong() { return wholeIn<unsigned long long>(readToken(), "an unsigned integer of 64 bits"); }
  double readDouble() { return realIn(readToken()); }
  int readInt(int least, int most, Name label = "") { return within(readInt(), least, most, label); }
  long long readLong(long long least, long long most, Name label = "") { return within(readLong(), least, most, label); }
  double readDouble(double least, double most, Name label = "") { return within(readDouble(), least, most, label); }
  unsigned long long readUnsignedLong(unsigned long long least, unsigned long long most, Name label = "") {
    return within(readUnsignedLong(), least, most, label);
  }

#define TESTLIB_ALIAS(alias, original) \
  template <class... Rest> auto alias(const Rest &...rest) { return original(rest...); }
#define TESTLIB_INTO(alias, original) \
  template <class... Rest> void alias(std::string &into, const Rest &...rest) { into = original(rest...); }
#define TESTLIB_SEVERAL(alias, original) \
  template <class... Rest> auto alias(int count, const Rest &...rest) { return several(count, [&] { return original(rest...); }); }
  TESTLIB_ALIAS(readWord, readToken) TESTLIB_ALIAS(readString, readLine)
  TESTLIB_ALIAS(readInteger, readInt) TESTLIB_ALIAS(readReal, readDouble)
  TESTLIB_INTO(readTokenTo, readToken) TESTLIB_INTO(readWordTo, readToken)
  TESTLIB_INTO(readLineTo, readLine) TESTLIB_INTO(readStringTo, readLine)
  TESTLIB_SEVERAL(readInts, readInt) TESTLIB_SEVERAL(readIntegers, readInt) TESTLIB_SEVERAL(readLongs, readLong)
  TESTLIB_SEVERAL(readDoubles, readDouble) TESTLIB_SEVERAL(readReals, readDouble)
  TESTLIB_SEVERAL(readTokens, readToken) TESTLIB_SEVERAL(readWords, readToken)
  TESTLIB_SEVERAL(readLines, readLine) TESTLIB_SEVERAL(readStrings, readLine)
};

inline long long stringToLongLong(InStream &from, const std::string &token) { return from.wholeIn<long long>(token, "an integer of 64 bits"); }
inline double stringToDouble(InStream &from, const std::string &token) { return from.realIn(token); }

inline InStream inf, ouf, ans;
inline std::fstream tout;
inline bool testlib_isInteractor, testlib_hasEnded;

inline void testlib_end(TResult result, const std::string &message) {
  bool earns = result >= _partially || result == _points || result == _ok;
  if (earns && !testlib_isInteractor && !ouf.seekEof()) testlib_end(_pe, "The output goes on after the answer");
  if (result == _dirt || result == _unexpected_eof) result = _pe;
  const char *words[] = {"ok", "wrong answer", "wrong output format", "FAIL", "", "points"};
  std::string start = result >= _partially ? format("partially correct (%d)", result - _partially) : words[result];
  fprintf(stderr, "%s %s\n", start.c_str(), trim(message).c_str());
  tout.close();
  testlib_hasEnded = true;
  exit(result >= _points ? 7 : result);
}

[[noreturn]] inline void quit(TResult result, const std::string &message) { testlib_end(result, message); }
[[noreturn]] TESTLIB_PRINTS(2) inline void quitf(TResult result, const char *message, ...) { quit(result, TESTLIB_FORMATTED(message)); }
[[noreturn]] inline void quitp(double points, const std::string &message = "") { quit(_points, format("%.10g ", points) + message); }
[[noreturn]] TESTLIB_PRINTS(2) inline void quitp(double points, const char *message, ...) { quitp(points, TESTLIB_FORMATTED(message)); }
TESTLIB_PRINTS(3) inline void quitif(bool condition, TResult result, const char *message, ...) { if (condition) quit(result, TESTLIB_FORMATTED(message)); }
TESTLIB_PRINTS(2) inline void ensuref(bool condition, const char *message, ...) { if (!condition) quit(_fail, TESTLIB_FORMATTED(message)); }
inline void testlib_ensure(bool condition, const char *text) { ensuref(condition, "%s does not hold", text); }
#define ensure(condition) testlib_ensure(bool(condition), #condition)
template <class Value> [[noreturn]] void expectedButFound(TResult result, Value expected, Value found, const char *before = "", ...) {
  quit(result, TESTLIB_FORMATTED(before) + " " + compress(vtos(found)) + " should be " + compress(vtos(expected)));
}
inline void setName(const char *, ...) {}
inline void setTestCase(int) {}
inline void unsetTestCase() {}

inline void testlib_start(int count, char **args, FILE *output) {
  inf.open(fopen(args[1], "rb"), args[1]);
  ouf.isOutput = true;
  ouf.open(output, args[2]);
  if (count > 3) ans.open(fopen(args[3], "rb"), args[3]);
  atexit([] {
    if (testlib_hasEnded) return;
    fputs("FAIL It must end with a call of quit, quitf or quitp\n", stderr);
    _Exit(_fail);
  });
}

inline void registerTestlibCmd(int count, char **args) {
  // UOJ calls its interactors as checkers, with their standard input for the output.
  testlib_isInteractor = !strcmp(args[2], "/dev/stdin");
  testlib_start(count, args, fopen(args[2], "rb"));
  // A byte-order mark is passed over.
  char start[4] = {};
  if (!testlib_isInteractor && (fread(start, 1, 3, ouf.file), strcmp(start, "\xef\xbb\xbf"))) rewind(ouf.file);
}

inline void registerInteraction(int count, char **args) {
  testlib_isInteractor = true;
  tout.open(args[2], std::ios::out);
  testlib_start(count, args, stdin);
}
