package org.jamespep.compiler.smtp;

import org.jamespep.matchers.message.Part;

/** A part that rules.AttachmentBlock forbids, and the text to put in its place. */
public record BlockedPart(Part part, String note) {}
