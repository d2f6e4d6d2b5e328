#pragma once

#include "app/cli/verb.h"

namespace hourblock::cli {

QString overview(const QList<Verb>& verbs);
QString helpFor(const Verb& verb);

} // namespace hourblock::cli
