#pragma once

// Marks words that a user reads, so that lupdate collects them although this folder knows no Qt. Whoever
// shows them translates them. The definition is the same as Qt's, so the two may meet.
#ifndef QT_TRANSLATE_NOOP
#define QT_TRANSLATE_NOOP(scope, x) x
#endif
