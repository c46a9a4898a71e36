// Package docs holds the manual. Its tests run the manual's examples, and keep
// the generated pages current.
package docs
