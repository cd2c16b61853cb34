package dev.ductus.models.onnx;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.util.List;

/** Protocol buffer messages whose fields are addressed by their numbers in onnx.proto. */
final class Messages {
    private Messages() {}

    static UnknownFieldSet.Builder message(int field, String text) {
        return with(UnknownFieldSet.newBuilder(), field, text);
    }

    static UnknownFieldSet.Builder message(int field, UnknownFieldSet.Builder part) {
        return with(UnknownFieldSet.newBuilder(), field, part);
    }

    static UnknownFieldSet.Builder with(UnknownFieldSet.Builder message, int field, String text) {
        return message.mergeLengthDelimitedField(field, ByteString.copyFromUtf8(text));
    }

    static UnknownFieldSet.Builder with(UnknownFieldSet.Builder message, int field, UnknownFieldSet.Builder part) {
        return message.mergeLengthDelimitedField(field, part.build().toByteString());
    }

    static UnknownFieldSet.Builder with(UnknownFieldSet.Builder message, int field, long number) {
        return message.mergeField(
                field, UnknownFieldSet.Field.newBuilder().addVarint(number).build());
    }

    static List<String> texts(UnknownFieldSet message, int field) {
        return message.getField(field).getLengthDelimitedList().stream()
                .map(ByteString::toStringUtf8)
                .toList();
    }
}
