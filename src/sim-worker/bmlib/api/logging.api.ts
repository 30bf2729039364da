// The level and the callback are variables of the program; see `bmlib_runtime.h`.
import type { FunctionDefinition } from '../definition';

const NO_FIRMWARE = 'Accepted, but there is no firmware to write a log.';

export const functions: FunctionDefinition[] = [
  {
    signature: 'int bmlib_log_get_level(void)',
    summary: 'Gives the highest level that is logged.',
    body: 'return __bmlib_log_level;',
  },
  {
    signature: 'void bmlib_log_set_level(int level)',
    summary: 'Sets the highest level that is logged.',
    body: '__bmlib_log_level = level;',
  },
  {
    signature:
      'void bmlib_log_set_callback(void (*callback)(const char *, int, const char *, va_list))',
    summary: 'Sends every log message to a function, whatever its level.',
    modelled:
      "It gets the program's own messages. The library's complaints are diagnostics instead.",
    body: '__bmlib_log_callback = callback;',
  },
  {
    signature: 'void bmlib_log(const char *tag, int level, const char *fmt, ...)',
    summary: 'Prints a message with its tag and level, or hands it to the callback.',
    body: `
      static const char *const names[] = {"panic", "fatal", "error", "warning", "info", "verbose", "debug", "trace"};
      va_list args;
      va_start(args, fmt);
      if (__bmlib_log_callback) {
        __bmlib_log_callback(tag, level, fmt, args);
      } else if (level <= __bmlib_log_level) {
        __builtin_printf("[%s][%s] ", tag, level >= 0 && level < 64 ? names[level / 8] : "");
        __builtin_vprintf(fmt, args);
      }
      va_end(args);`,
  },
  {
    signature: 'void bm_set_debug_mode(bm_handle_t handle, int mode)',
    summary: "Turns the firmware's log on or off.",
    modelled: NO_FIRMWARE,
    run: (call) => call.warn('not-modelled', 'there is no firmware to write a log'),
  },
  {
    signature: 'void bmlib_set_api_dbg_callback(bmlib_api_dbg_callback callback)',
    summary: "Sends the firmware's log to a function.",
    modelled: NO_FIRMWARE,
    run: (call) => call.warn('not-modelled', 'there is no firmware, so the callback never runs'),
  },
];
