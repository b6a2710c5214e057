package io.terrazzo.http;

import java.io.IOException;

/** A step toward an answer, which may read or write the store's files. */
interface Handler<T, R> {
    R handle(T subject) throws IOException;
}
