// Third-party request classes in one list, and a view model over plain fields.
import { adapt, adapter } from "quacks";

interface Request {
  getUrl(): string;
  finish(body: string): string;
}

class SearchRequest {
  url = "/search";
  onResponse(body: string): string {
    return `found ${body}`;
  }
}

class UploadRequest {
  endpoint(): string {
    return "/upload";
  }
  done(status: number, body: string): string {
    return `${status} ${body}`;
  }
}

const adapters = [
  adapter<SearchRequest, Request>({ getUrl: "url", finish: "onResponse" }),
  adapter<UploadRequest, Request>({ getUrl: "endpoint", finish: (upload, body) => upload.done(200, body) }),
];

const requests = [new SearchRequest(), new UploadRequest()].map((each) => adapt<Request>(each, { adapters }));
console.log(requests.map((each) => `${each.getUrl()}: ${each.finish("ok")}`).join(", ")); // prints: /search: found ok, /upload: 200 ok

interface TitleModel {
  getTitle(): string;
  setTitle(title: string): void;
}

const page = { title: "Draft" };
const model = adapt<TitleModel>(page, { accessors: true });
model.setTitle(`${model.getTitle()} 2`);
console.log(page.title); // prints: Draft 2
