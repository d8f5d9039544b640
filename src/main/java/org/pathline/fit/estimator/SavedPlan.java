package org.pathline.fit.estimator;

import com.google.gson.Gson;
import com.google.gson.JsonElement;

/** All that an estimator has learnt, as JSON that only it reads. Only the build that wrote it has to understand it. */
public record SavedPlan(JsonElement json) {
    private static final Gson GSON = new Gson();

    /** For a plan that is a record of numbers, arrays, lists and other such records. */
    public static SavedPlan of(Record plan) {
        return new SavedPlan(GSON.toJsonTree(plan));
    }

    public <P extends Record> P as(Class<P> type) {
        return GSON.fromJson(json, type);
    }
}
