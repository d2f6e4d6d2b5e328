#include "core/formats/read/media/findings.h"

#include <QFile>

#include <chapterframe.h>
#include <fileref.h>
#include <id3v2tag.h>
#include <mp4file.h>
#include <mpegfile.h>
#include <mpg123.h>
#include <tfilestream.h>
#include <tpropertymap.h>
#include <xingheader.h>

namespace hourblock::read {
namespace {

QString fromTag(const TagLib::String& text) {
    return QString::fromUtf8(text.toCString(true));
}

Duration lengthOfSamples(qint64 samples, qint64 rate) {
    return Duration(samples > 0 && rate > 0 ? (samples * 1000 + rate / 2) / rate : 0);
}

/// Less the encoder's delay and padding, where its header gives them. `count` reads every frame.
Duration decodedLength(const QString& path, bool count) {
    const std::unique_ptr<mpg123_handle, decltype(&mpg123_delete)> decoder(mpg123_new(nullptr, nullptr),
                                                                           mpg123_delete);
    long rate = 0;
    if (!decoder ||
        mpg123_param(decoder.get(), MPG123_ADD_FLAGS, MPG123_QUIET | MPG123_GAPLESS | MPG123_SKIP_ID3V2, 0) !=
            MPG123_OK ||
        mpg123_param(decoder.get(), MPG123_RESYNC_LIMIT, -1, 0) != MPG123_OK ||
        mpg123_open(decoder.get(), QFile::encodeName(path).constData()) != MPG123_OK ||
        mpg123_getformat(decoder.get(), &rate, nullptr, nullptr) != MPG123_OK ||
        (count && mpg123_scan(decoder.get()) != MPG123_OK)) {
        return {};
    }
    return lengthOfSamples(mpg123_length(decoder.get()), rate);
}

/// At one bit rate, frame k starts k frame lengths in, give or take a byte. Nothing if it does not.
std::optional<qint64> evenFrameCount(TagLib::MPEG::File& file, const TagLib::MPEG::Header& header, long first,
                                     long last) {
    constexpr qint64 kSamples = 16;
    const double frameBytes = header.samplesPerFrame() * header.bitrate() * 125.0 / header.sampleRate();
    const qint64 steps = qRound64(double(last - first) / frameBytes);
    file.seek(first);
    TagLib::ByteVector plain = file.readBlock(3);
    plain[2] = char(plain[2] & ~2);
    TagLib::ByteVector padded = plain;
    padded[2] = char(plain[2] | 2);
    for (qint64 sample = 1; sample <= kSamples; ++sample) {
        const qint64 frame = steps * sample / kSamples;
        file.seek(std::max<long>(first + qRound64(double(frame) * frameBytes) - 1, 0));
        if (const TagLib::ByteVector near = file.readBlock(5);
            near.find(plain) < 0 && near.find(padded) < 0) {
            return std::nullopt;
        }
    }
    return steps + 1;
}

/// Counting frames reads the whole file, so it is kept for those that leave no other way: a variable bit
/// rate without a header, two files joined, or one cut short.
Duration mpegLength(TagLib::MPEG::File& file, const QString& path) {
    const long first = file.firstFrameOffset();
    const long last = file.lastFrameOffset();
    if (first < 0 || last < first || file.audioProperties() == nullptr) {
        return {};
    }
    if (const TagLib::MPEG::XingHeader* stated = file.audioProperties()->xingHeader()) {
        const TagLib::MPEG::Header closing(&file, last, false);
        const long spare = last + closing.frameLength() - first - long{stated->totalSize()};
        // TagLib may stop one frame short of the last.
        const bool holds = stated->type() == TagLib::MPEG::XingHeader::Xing && spare <= 0 && spare > -1500;
        return decodedLength(path, !holds);
    }
    const TagLib::MPEG::Header header(&file, first, false);
    const std::optional<qint64> frames =
        header.isValid() ? evenFrameCount(file, header, first, last) : std::nullopt;
    return frames ? lengthOfSamples(*frames * header.samplesPerFrame(), header.sampleRate())
                  : decodedLength(path, true);
}

/// TagLib goes by the suffix, and finds MPEG frames in any noise.
bool isOtherContainer(TagLib::File& file) {
    file.seek(0);
    const TagLib::ByteVector head = file.readBlock(8);
    return head.containsAt("ftyp", 4) || head.startsWith("RIFF") || head.startsWith("OggS") ||
           head.startsWith("fLaC") || head.startsWith("\x1A\x45\xDF\xA3");
}

void takeChapterFrames(TagLib::MPEG::File& file, Findings& found) {
    if (file.hasID3v2Tag()) {
        for (const TagLib::ID3v2::Frame* frame : file.ID3v2Tag()->frameList("CHAP")) {
            if (const auto* chapter = dynamic_cast<const TagLib::ID3v2::ChapterFrame*>(frame)) {
                found.chapters.append(Duration(chapter->startTime()));
            }
        }
    }
}

} // namespace

void readTaggedAudio(const QString& path, Findings& found) {
#ifdef Q_OS_WIN
    const std::wstring name = path.toStdWString();
#else
    const std::string name = QFile::encodeName(path).toStdString();
#endif
    // Left to itself TagLib opens files for writing.
    TagLib::FileStream stream(name.c_str(), true);
    if (!stream.isOpen()) {
        return;
    }
    const TagLib::FileRef file(&stream);
    if (file.isNull()) {
        return;
    }
    if (const TagLib::Tag* tag = file.tag()) {
        found.addTag("TITLE", fromTag(tag->title()));
        found.addTag("ARTIST", fromTag(tag->artist()));
        found.addTag("GENRE", fromTag(tag->genre()));
    }
    for (const auto& [key, values] : file.file()->properties()) {
        found.addTag(fromTag(key), values.isEmpty() ? QString() : fromTag(values.front()));
    }
    if (auto* mpeg = dynamic_cast<TagLib::MPEG::File*>(file.file())) {
        takeChapterFrames(*mpeg, found);
        found.length = isOtherContainer(*mpeg) ? Duration() : mpegLength(*mpeg, path);
    } else if (file.audioProperties() != nullptr &&
               dynamic_cast<TagLib::MP4::File*>(file.file()) == nullptr) {
        found.length = Duration(std::max(file.audioProperties()->lengthInMilliseconds(), 0));
    }
}

} // namespace hourblock::read
