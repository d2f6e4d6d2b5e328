#pragma once

#include "tests/support/scratch.h"
#include "tests/support/tones.h"

#include <QDir>

namespace hourblock::test {

/// A small WAV, and the folders above it. Files of one length and pitch have the same content.
inline QString writeTone(const Scratch& scratch, const QString& name, Duration length, int hertz = 200) {
    QDir().mkpath(QFileInfo(scratch.path(name)).path());
    return scratch.write(name, waveOf({{hertz, length}}, 800));
}

/// Makes "audio": sixty songs in Gold and Pop, "Station ID" and five stings in Jingles, "spring_sale" of 0:30
/// and "news" of 2:47 beside them.
inline QString audioFolder(const Scratch& scratch) {
    using namespace std::chrono_literals;
    for (int song = 0; song < 60; ++song) {
        writeTone(scratch, QString("audio/%1/Song %2.wav").arg(song % 2 == 0 ? "Gold" : "Pop").arg(song),
                  150s + song * 37 % 151 * 1s);
    }
    for (int sting = 1; sting <= 5; ++sting) {
        writeTone(scratch, QString("audio/Jingles/Sting %1.wav").arg(sting), sting * sting * 1s);
    }
    writeTone(scratch, "audio/Jingles/Station ID.wav", 7s);
    writeTone(scratch, "audio/spring_sale.wav", 30s);
    writeTone(scratch, "audio/news.wav", 167s, 100);
    return scratch.path("audio");
}

} // namespace hourblock::test
